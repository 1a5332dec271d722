import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/section";
import { getOwnRegistration } from "@/lib/features/registration/queries/views";
import type { Scope } from "@/lib/platform/access/scope";
import { OwnStatus } from "./own-status";

export async function RegistrationSummary({ scope }: { scope: Scope }): Promise<ReactNode> {
  const view = await getOwnRegistration(scope);
  if (!view || (!view.isActive && view.ledger.length === 0)) return null;
  const t = await getTranslations("registration");
  return (
    <Section title={t("title")}>
      <Card className="flex flex-wrap items-center justify-between gap-3">
        <p className="flex-[1_1_16rem]">
          <OwnStatus view={view} timeZone={scope.conference.timeZone} />
        </p>
        <ButtonLink href={`/c/${scope.conference.slug}/register`}>{t("own.open")}</ButtonLink>
      </Card>
    </Section>
  );
}
