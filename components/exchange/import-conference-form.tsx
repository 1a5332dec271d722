"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { Form, Submit } from "@/components/ui/form";
import { Card } from "@/components/ui/section";
import { useSizeLimit } from "./use-size-limit";

export type MovePreview = { heading: string; facts: string[]; leftOut: string[] };

/** `children` are the fields. A change to any of them calls for a new preview. */
export function ImportConferenceForm({
  action,
  children,
}: {
  action: FormAction<MovePreview>;
  children: ReactNode;
}): ReactNode {
  const t = useTranslations("imports");
  const send = useSizeLimit(action);
  const [preview, setPreview] = useState<MovePreview>();
  return (
    <Form action={send} onDone={setPreview}>
      <Card className="grid gap-5 sm:grid-cols-2" onChange={() => setPreview(undefined)}>
        {children}
      </Card>
      {preview ? (
        <Card className="grid gap-3 text-sm" role="status">
          <h2 className="text-base font-semibold">{preview.heading}</h2>
          {preview.facts.map((fact) => (
            <p key={fact}>{fact}</p>
          ))}
          {preview.leftOut.length > 0 && <h3 className="font-semibold">{t("move.leftOut")}</h3>}
          <ul className="grid list-disc gap-1 pl-5 text-muted wrap-anywhere">
            {preview.leftOut.map((text) => (
              <li key={text}>{text}</li>
            ))}
          </ul>
          <Submit name="confirm" value="1" className="justify-self-start">
            {t("move.confirm")}
          </Submit>
        </Card>
      ) : (
        <Submit className="justify-self-start">{t("preview")}</Submit>
      )}
    </Form>
  );
}
