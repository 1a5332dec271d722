import { conferencePage } from "@/app/_request/page";
import { ChangeList } from "@/components/programme/change-list";
import { ButtonLink } from "@/components/ui/button";
import { Checkbox, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { Card, Section, Stack } from "@/components/ui/section";
import { getDraft } from "@/lib/features/programme/queries/draft";
import { previewRelease } from "@/lib/features/programme/queries/release-notes";
import { unscheduledTalks } from "@/lib/features/programme/schema/plan";
import { findWarnings } from "@/lib/features/programme/schema/warnings";
import { release } from "../actions";
import { ManageProgrammeHeader } from "../header";

export default conferencePage(async ({ scope, slug, base, t, locale }) => {
  const [{ release: latest, hasChanges, lines, affected }, { items, facts }] = await Promise.all([
    previewRelease(scope, locale),
    getDraft(scope),
  ]);
  const counts = {
    warnings: findWarnings(items, facts).filter(({ kind }) => kind !== "unregistered").length,
    unscheduled: unscheduledTalks(items, facts).length,
  };
  const cautions = (["warnings", "unscheduled"] as const)
    .filter((name) => counts[name] > 0)
    .map((name) => t(`programme.attention.${name}`, { count: counts[name] }));
  const visit = latest && <ButtonLink href={`${base}/programme`}>{t("site.seeProgramme")}</ButtonLink>;
  return (
    <>
      <ManageProgrammeHeader base={base} />
      <Stack className="max-w-3xl">
        <Section
          title={t("programme.release")}
          lead={t(hasChanges ? "programme.draftIsPrivate" : latest ? "programme.upToDate" : "programme.empty")}
          actions={visit}
        >
          {hasChanges && (
            <Card>
              <Form action={release.bind(null, slug)}>
                {cautions.length > 0 && <Notice tone="warn">{cautions.join(" ")}</Notice>}
                <TextField
                  name="name"
                  label={t("programme.releaseName")}
                  placeholder={t("programme.releaseNumber", { number: (latest?.number ?? 0) + 1 })}
                  optional
                />
                <Checkbox name="notify" label={t("programme.notify", { count: affected })} defaultChecked />
                <p className="text-sm text-muted">{t("programme.releaseConfirm")}</p>
                <Submit className="justify-self-start">{t("programme.release")}</Submit>
              </Form>
            </Card>
          )}
        </Section>
        {latest && lines.length > 0 && (
          <Section
            title={t("programme.changes.since", {
              name: latest.name || t("programme.releaseNumber", { number: latest.number }),
            })}
          >
            <ChangeList lines={lines} />
          </Section>
        )}
        {items.some(({ talks }) => talks.length > 0) && (
          <Section title={t("programme.sheets.title")} lead={t("programme.sheets.lead")}>
            <div className="flex flex-wrap gap-2">
              {(["doors", "chairs"] as const).map((kind) => (
                <ButtonLink key={kind} file href={`${base}/manage/programme/${kind}.pdf`}>
                  {t(`programme.sheets.${kind}`)}
                </ButtonLink>
              ))}
            </div>
          </Section>
        )}
      </Stack>
    </>
  );
});
