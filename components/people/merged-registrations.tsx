import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Row, Rows } from "@/components/shell/rows";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/section";
import type { RegistrationMerge } from "@/lib/features/registration/queries/merging";

export function MergedRegistrations({ base, plan }: { base: string; plan: RegistrationMerge }): ReactNode {
  const t = useTranslations();
  const { stays, goes, obstacle } = plan;
  return (
    <Section title={t("people.merge.registrations")} className="max-w-xl">
      <Notice tone={obstacle ? "warn" : "neutral"} className="mb-3">
        {obstacle
          ? t(obstacle.key, obstacle.values)
          : t("people.merge.oneRegistration", { stays: stays.reference, goes: goes.reference })}
      </Notice>
      <Rows>
        {[stays, goes].map(({ id, reference, status }) => (
          <Row key={id} title={reference} note={t(`registration.status.${status}`)}>
            <ButtonLink small href={`${base}/manage/registrations/${id}`}>
              {t("people.merge.openRegistration", { reference })}
            </ButtonLink>
          </Row>
        ))}
      </Rows>
    </Section>
  );
}
