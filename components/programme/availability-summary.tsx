import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/section";
import { getOwnAvailability } from "@/lib/features/programme/queries/availability";
import type { Scope } from "@/lib/platform/access/scope";

export async function AvailabilitySummary({ scope }: { scope: Scope }): Promise<ReactNode> {
  const speaker = await getOwnAvailability(scope);
  if (!speaker) return null;
  const t = await getTranslations("programme.availability");
  return (
    <Section title={t("title")}>
      <Card className="flex flex-wrap items-center justify-between gap-3">
        {t(speaker.isGiven ? "given" : "notGiven")}
        <ButtonLink href={`/c/${scope.conference.slug}/availability`}>{t("change")}</ButtonLink>
      </Card>
    </Section>
  );
}
