import { conferencePage } from "@/app/_request/sensitive";
import { ParticularsFields } from "@/components/accounts/name-fields";
import { FilterBar } from "@/components/dashboard/filter-bar";
import { MailList } from "@/components/mail/mail-list";
import { MergeCandidates } from "@/components/people/merge-candidates";
import { Holdings, holdingLinks } from "@/components/people/person-summary";
import { ActionButton } from "@/components/ui/action-button";
import { Checkbox, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState, Section, Stack } from "@/components/ui/section";
import { Pagination } from "@/components/ui/table";
import { fullName } from "@/lib/core/text/names";
import { listMailLog } from "@/lib/features/mail/queries/mails";
import { getPerson, listPeople } from "@/lib/features/people/queries/directory";
import { findHandOver } from "@/lib/features/people/queries/hand-overs";
import { isOperator } from "@/lib/platform/access/actor";
import { countRecordsOf } from "@/lib/workflows/people/merge-preview";
import { cancelRequest, savePerson } from "../actions";

export default conferencePage<{ person: string }>(async ({ scope, slug, base, params, query, t }) => {
  const person = await getPerson(scope, params.person);
  const q = query.q ?? person.familyName;
  const [request, holdings, mail, matches] = await Promise.all([
    findHandOver(scope, person.id),
    countRecordsOf(scope, person.id),
    listMailLog(scope, { page: query.page, person: person.id }),
    listPeople(scope, { q }),
  ]);
  const root = `${base}/manage/people`;
  return (
    <>
      <PageHeader
        title={fullName(person)}
        lead={t("people.directory.ownRecord")}
        back={{ href: root, label: t("people.directory.title") }}
      />
      <div className="grid gap-x-14 gap-y-10 lg:grid-cols-[minmax(0,1fr)_17rem]">
        <Stack>
          {request && (
            <Notice tone="warn" className="grid justify-items-start gap-2">
              {t(request.isMerge ? "people.consent.mergePending" : "people.consent.addressPending", {
                from: request.from,
                to: request.email ?? "—",
              })}
              <ActionButton small action={cancelRequest.bind(null, slug, person.id)}>
                {t("people.consent.cancel")}
              </ActionButton>
            </Notice>
          )}
          <Form action={savePerson.bind(null, slug, person.id)}>
            <input type="hidden" name="version" value={person.version} />
            <ParticularsFields of={person} />
            <TextField
              key={person.version}
              name="email"
              type="email"
              label={t("people.fields.email")}
              hint={t("people.directory.addressHint")}
              defaultValue={person.email ?? ""}
              optional
            />
            {isOperator(scope.actor) && person.email && (
              <Checkbox name="isLost" label={t("people.consent.isLost")} hint={t("people.consent.isLostHint")} />
            )}
            <Submit className="justify-self-start">{t("ui.save")}</Submit>
          </Form>
          <Section id="mail" title={t("mail.title")}>
            {mail.total === 0 ? (
              <EmptyState title={t("mail.log.none")} />
            ) : (
              <MailList mails={mail.rows} timeZone={scope.conference.timeZone} />
            )}
            <Pagination list={mail} query={query} />
          </Section>
        </Stack>
        <Stack>
          <Section title={t("people.directory.holdings")}>
            <Holdings holdings={holdings} links={holdingLinks(person, `${base}/manage`)} />
          </Section>
          <Section title={t("people.merge.title")}>
            <FilterBar label={t("people.merge.with")} q={q} />
            <MergeCandidates
              people={matches.rows.filter(({ id }) => id !== person.id)}
              path={`${root}/${person.id}/merge`}
            />
          </Section>
        </Stack>
      </div>
    </>
  );
});
