import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Form, Submit } from "@/components/ui/form";
import { Card, Section } from "@/components/ui/section";
import type { SettingsPart } from "@/lib/features/registration/commands/settings";
import { savePart } from "./actions";

export function SettingsForm({
  slug,
  part,
  version,
  children,
}: {
  slug: string;
  part: SettingsPart;
  version: number;
  children: ReactNode;
}): ReactNode {
  const t = useTranslations();
  return (
    <Section id={part} title={t(`registration.settings.parts.${part}`)}>
      <Card>
        <Form action={savePart.bind(null, slug, part)} className="grid grid-cols-1 gap-5">
          <input type="hidden" name="version" value={version} />
          {children}
          <Submit className="justify-self-start">{t("ui.save")}</Submit>
        </Form>
      </Card>
    </Section>
  );
}
