import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Form, Submit } from "@/components/ui/form";
import { Card, Section } from "@/components/ui/section";
import type { SettingsPart } from "@/lib/features/registration/commands/settings";
import { saveParts } from "./actions";

type Props = { slug: string; version: number; parts: Partial<Record<SettingsPart, ReactNode>> };

/** One form, so that its one button saves every part that is shown. */
export function SettingsForm({ slug, version, parts }: Props): ReactNode {
  const t = useTranslations();
  const names = Object.keys(parts) as SettingsPart[];
  const isLong = names.length > 1;
  return (
    <Form
      action={saveParts.bind(null, slug, names)}
      className={`grid grid-cols-1 ${isLong ? "gap-10 [&_:is(input,textarea,select,summary)]:scroll-mb-24" : "gap-4"}`}
    >
      <input type="hidden" name="version" value={version} />
      {names.map((part) => (
        <Section key={part} id={part} title={t(`registration.settings.parts.${part}`)}>
          <Card className="grid grid-cols-1 gap-5">{parts[part]}</Card>
        </Section>
      ))}
      <div className={isLong ? "sticky bottom-0 -mt-6 border-t bg-paper py-3" : undefined}>
        <Submit>{t("ui.save")}</Submit>
      </div>
    </Form>
  );
}
