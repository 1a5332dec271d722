"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { ButtonLink } from "@/components/ui/button";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { Card } from "@/components/ui/section";
import { RejectedDownload, SheetProblems } from "./sheet-findings";
import type { SheetPreview } from "./sheet-preview";
import { useSizeLimit } from "./use-size-limit";
import { ValueChoices } from "./value-choices";
import { countUnknown, type WordedValues } from "./worded";

export type MovePreview = Pick<SheetPreview, "problems" | "rejected"> & {
  /** Set once the conference exists. */
  home: string | null;
  heading: string;
  facts: string[];
  leftOut: { text: string; entries: string[] }[];
  values: WordedValues[];
};

function FaultyEntries({ preview: { problems, rejected, home } }: { preview: MovePreview }): ReactNode {
  const t = useTranslations("imports.move");
  if (!rejected) return null;
  return (
    <div className="grid grid-cols-1 gap-4">
      <Notice tone={home ? "warn" : "bad"} role={home ? "status" : "alert"}>
        {t(home ? "leftOver" : "faulty", { count: rejected.count })}
      </Notice>
      <SheetProblems problems={problems} of="entry" />
      <div className="flex flex-wrap gap-2">
        <RejectedDownload file={rejected} />
        {home && <ButtonLink href={home}>{t("open")}</ButtonLink>}
      </div>
    </div>
  );
}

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
  if (preview?.home) return <FaultyEntries preview={preview} />;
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
      {preview && <FaultyEntries preview={preview} />}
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
            <Submit name="confirm" value={preview.rejected ? "valid" : "all"} className="justify-self-start">
              {preview.rejected ? t("move.confirmValid", { count: preview.rejected.count }) : t("move.confirm")}
            </Submit>
          )}
        </Card>
      ) : (
        <Submit className="justify-self-start">{t("preview")}</Submit>
      )}
    </Form>
  );
}
