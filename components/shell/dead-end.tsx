import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";

export function DeadEnd({ reason }: { reason: "notFound" | "forbidden" }): ReactNode {
  const t = useTranslations("shell");
  return (
    <div data-refusal={reason}>
      <PageHeader title={t(`${reason}.title`)} lead={t(`${reason}.text`)} />
      <div className="flex flex-wrap gap-2">
        <ButtonLink href="/" variant="primary">
          {t("allConferences")}
        </ButtonLink>
        <ButtonLink href="/home">{t("home")}</ButtonLink>
      </div>
    </div>
  );
}
