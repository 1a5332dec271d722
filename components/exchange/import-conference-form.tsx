"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { Card } from "@/components/ui/section";
import { useSizeLimit } from "./use-size-limit";
import { ValueChoices } from "./value-choices";
import { countUnknown, type WordedValues } from "./worded";

export type MovePreview = {
  heading: string;
  facts: string[];
  leftOut: { text: string; entries: string[] }[];
  values: WordedValues[];
};

/** `children` are the fields. A change to any of them calls for a new preview. */
export function ImportConferenceForm({
  action,
  children,
}: {
  action: FormAction<MovePreview>;
  children: ReactNode;
}): ReactNode {
  const t = useTranslations("imports");
  const limit = useSizeLimit();
  const [preview, setPreview] = useState<MovePreview>();
  const [isChanged, setChanged] = useState(false);
  const unknown = countUnknown(preview?.values ?? []);
  const show = (next?: MovePreview): void => {
    setPreview(next);
    setChanged(false);
  };
  return (
    <Form action={action} limit={limit} onDone={show}>
      <Card className="grid gap-5 sm:grid-cols-2" onChange={() => show()}>
        {children}
      </Card>
      {preview && preview.values.length > 0 && (
        <Card className="grid gap-5" onChange={() => setChanged(true)}>
          {unknown > 0 && (
            <Notice tone="warn" role="alert">
              {t("values.ask", { count: unknown })}
            </Notice>
          )}
          <ValueChoices lists={preview.values} />
        </Card>
      )}
      {preview ? (
        <Card className="grid gap-3 text-sm" role="status">
          <h2 className="text-base font-semibold">{preview.heading}</h2>
          {preview.facts.map((fact) => (
            <p key={fact}>{fact}</p>
          ))}
          {preview.leftOut.length > 0 && <h3 className="font-semibold">{t("move.leftOut")}</h3>}
          <ul className="grid list-disc gap-1 pl-5 text-muted wrap-anywhere">
            {preview.leftOut.map(({ text, entries }) => (
              <li key={text}>
                {entries.length > 0 ? (
                  <details>
                    <summary>{text}</summary>
                    {entries.join("; ")}
                  </details>
                ) : (
                  text
                )}
              </li>
            ))}
          </ul>
          {isChanged || unknown > 0 ? (
            <Submit className="justify-self-start">{t("again")}</Submit>
          ) : (
            <Submit name="confirm" value="1" className="justify-self-start">
              {t("move.confirm")}
            </Submit>
          )}
        </Card>
      ) : (
        <Submit className="justify-self-start">{t("preview")}</Submit>
      )}
    </Form>
  );
}
