import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Checkbox, SelectField, TextArea, TextField } from "@/components/ui/fields";
import { AUDIENCES, QUESTION_TYPES, type Question } from "@/lib/features/submissions/schema/input";

export function QuestionFields({ of }: { of?: Question }): ReactNode {
  const t = useTranslations("submissions.form");
  return (
    <div className="group grid gap-4">
      <TextField name="label" label={t("question")} defaultValue={of?.label} />
      <SelectField
        name="type"
        label={t("type")}
        options={QUESTION_TYPES.map((value) => ({ value, label: t(`types.${value}`) }))}
        defaultValue={of?.type}
      />
      <div className="hidden group-has-[option[value^=choice]:checked]:block">
        <TextArea name="options" label={t("options")} defaultValue={of?.options.join("\n")} />
      </div>
      <TextField name="help" label={t("help")} defaultValue={of?.help} optional />
      <SelectField
        name="audience"
        label={t("audience")}
        options={AUDIENCES.map((value) => ({ value, label: t(`audiences.${value}`) }))}
        defaultValue={of?.audience}
      />
      <Checkbox name="isRequired" label={t("required")} defaultChecked={of?.isRequired} />
    </div>
  );
}
