"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, use, useState } from "react";
import type { ActionResult } from "@/components/ui/action-result";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { FormState } from "@/components/ui/form";
import { useAction } from "@/components/ui/use-action";
import type { Discount } from "@/lib/features/registration/schema/pricing";

export type CodeAction = (code: string) => Promise<ActionResult<Discount>>;
type Props = { discount: Discount | null; onChange: (discount: Discount | null) => void; lookUp: CodeAction };

export function CodeField({ discount, onChange, lookUp }: Props): ReactNode {
  const t = useTranslations("registration.form");
  const form = use(FormState);
  const { pending, failure, run } = useAction();
  const [code, setCode] = useState(discount?.code ?? "");
  const apply = (): void => {
    if (code.trim() && !pending)
      run(
        () => lookUp(code),
        (result) => onChange((result.ok && result.data) || null),
      );
  };
  const fields = failure && code ? { code: failure.fields.code ?? failure.message } : discount ? {} : form.fields;
  return (
    <FormState value={{ ...form, fields }}>
      <div className="flex items-start gap-2">
        <TextField
          name="code"
          label={t("code")}
          className="flex-1"
          optional
          autoComplete="off"
          autoCapitalize="characters"
          hint={discount && t("codeApplied")}
          value={code}
          onChange={(event) => {
            setCode(event.target.value);
            onChange(null);
          }}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            apply();
          }}
        />
        <Button className="mt-6.5" aria-disabled={pending} onClick={apply}>
          {t("apply")}
        </Button>
      </div>
    </FormState>
  );
}
