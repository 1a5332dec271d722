import { conferencePage } from "@/app/_request/sensitive";
import { MergedRegistrations } from "@/components/people/merged-registrations";
import { Holdings, PersonSummary } from "@/components/people/person-summary";
import { FormDialog } from "@/components/shell/form-dialog";
import { ButtonLink } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/fields";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Card, Section, Stack } from "@/components/ui/section";
import { fullName } from "@/lib/core/text/names";
import { getPerson } from "@/lib/features/people/queries/directory";
import { mergedDetails } from "@/lib/features/people/schema";
import { isOperator } from "@/lib/platform/access/actor";
import { countRecordsOf, registrationsToMerge } from "@/lib/workflows/people/merge-preview";
import { merge } from "../../actions";

export default conferencePage<{ person: string }>(async ({ scope, slug, base, params, query, t }) => {
  const [kept, duplicate] = await Promise.all([getPerson(scope, params.person), getPerson(scope, query.with ?? "")]);
  const holdings = await countRecordsOf(scope, duplicate.id);
  const registrations = await registrationsToMerge(scope, kept, duplicate);
  const root = `${base}/manage/people`;
  const cards = [
    ["kept", kept],
    ["duplicate", duplicate],
    ["result", { ...kept, ...mergedDetails(kept, duplicate) }],
  ] as const;
  return (
    <div className="max-w-4xl">
      <PageHeader
        title={t("people.merge.title")}
        back={{ href: `${root}/duplicates`, label: t("people.duplicates.title") }}
      />
      <Stack>
        <div className="grid gap-4 md:grid-cols-3">
          {cards.map(([name, person]) => (
            <Card key={name} className={name === "result" ? "border-accent" : ""}>
              <p className="eyebrow mb-2">{t(`people.merge.${name}`)}</p>
              <PersonSummary person={person} />
            </Card>
          ))}
        </div>
        <Section
          title={t("people.merge.moves")}
          lead={`${t("people.merge.movesLead")} ${t("people.merge.reviewing")}`}
          className="max-w-xl"
        >
          <Holdings holdings={holdings} />
        </Section>
        {registrations && <MergedRegistrations base={base} plan={registrations} />}
        {kept.email && duplicate.email && (
          <Notice tone="warn">{t("people.merge.losesAddress", { lost: duplicate.email, kept: kept.email })}</Notice>
        )}
        <div className="flex flex-wrap gap-2">
          <FormDialog
            variant="primary"
            title={t("people.merge.submit")}
            submit={t("ui.confirm")}
            disabled={Boolean(registrations?.obstacle)}
            action={merge.bind(null, slug, kept.id, duplicate.id)}
          >
            <p className="text-muted">
              {t("people.merge.confirm", { duplicate: fullName(duplicate), kept: fullName(kept) })}
            </p>
            {kept.email && duplicate.email && (
              <p className="text-muted">{t("people.consent.mergeAsks", { email: duplicate.email })}</p>
            )}
            {kept.email && duplicate.email && isOperator(scope.actor) && (
              <Checkbox name="isLost" label={t("people.consent.isLost")} hint={t("people.consent.isLostHint")} />
            )}
          </FormDialog>
          <ButtonLink href={`${root}/${duplicate.id}/merge?with=${kept.id}`}>{t("people.merge.swap")}</ButtonLink>
        </div>
      </Stack>
    </div>
  );
});
