import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/section";
import type { Scope } from "@/lib/access/scope";
import { isRegistered } from "@/lib/registration/queries";

export async function RegistrationSummary({ scope }: { scope: Scope }): Promise<ReactNode> {
  if (!(await isRegistered(scope))) return null;
  const t = await getTranslations("registration");
  return (
    <Section title={t("title")}>
      <Card className="flex flex-wrap items-center justify-between gap-3">
        {t("youAreRegistered")}
        <ButtonLink href={`/c/${scope.conference.slug}/register`}>{t("change")}</ButtonLink>
      </Card>
    </Section>
  );
}
