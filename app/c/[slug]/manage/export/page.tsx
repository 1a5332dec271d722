import { conferencePage } from "@/app/_request/sensitive";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Section, Stack } from "@/components/ui/section";
import { mayChair } from "@/lib/features/reviews/policy/roles";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";

const COMMAND = "overflow-x-auto rounded-md border bg-card px-4 py-3 text-sm";

export default conferencePage(async ({ scope, slug, base, t }) => {
  assertAllowed(mayOrganize(scope));
  return (
    <div className="max-w-2xl">
      <PageHeader title={t("bundle.title")} />
      <Stack>
        <Section title={t("bundle.whole")} lead={t("bundle.wholeLead")}>
          <Notice tone="warn" className="mb-4">
            {t(mayChair(scope).ok ? "bundle.asChair" : "bundle.asOrganizer")}
          </Notice>
          <ButtonLink file variant="primary" href={`${base}/manage/export/download`}>
            {t("bundle.download")}
          </ButtonLink>
        </Section>
        <Section title={t("bundle.complete")} lead={t("bundle.completeLead")}>
          <pre className={`${COMMAND} whitespace-pre-wrap`}>{`plenum export ${slug} -o ${slug}.json`}</pre>
        </Section>
        <Section title={t("api.reference.title")} lead={t("bundle.apiLead")}>
          <div className="flex flex-wrap gap-2">
            <ButtonLink href="/api/reference">{t("api.reference.title")}</ButtonLink>
            <ButtonLink href="/account/tokens">{t("api.tokens.title")}</ButtonLink>
            <ButtonLink href={`${base}/manage/export/webhooks`}>{t("webhooks.open")}</ButtonLink>
          </div>
        </Section>
      </Stack>
    </div>
  );
});
