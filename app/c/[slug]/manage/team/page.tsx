import { X } from "lucide-react";
import { conferencePage } from "@/app/_request/page";
import { NameFields } from "@/components/accounts/name-fields";
import { FilterBar } from "@/components/dashboard/filter-bar";
import { TableDownloads } from "@/components/exchange/table-downloads";
import { NotSentNotice } from "@/components/mail/not-sent-notice";
import { PeopleTable } from "@/components/mail/people-table";
import { PastedListField } from "@/components/people/pasted-list-field";
import { RoleFields } from "@/components/people/role-fields";
import { FormDialog } from "@/components/shell/form-dialog";
import { Row, Rows } from "@/components/shell/rows";
import { ActionButton } from "@/components/ui/action-button";
import { Checkbox, Choices, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Card, Section, Stack } from "@/components/ui/section";
import { Pagination } from "@/components/ui/table";
import { formatMoment } from "@/lib/core/time/format";
import { listTracks } from "@/lib/features/conferences/queries";
import { mayMail } from "@/lib/features/mail/policy";
import { roleName } from "@/lib/features/people/commands/team";
import { committeeKindOf } from "@/lib/features/people/queries/committees";
import { listInvitations } from "@/lib/features/people/queries/invitations";
import { listTeam } from "@/lib/features/people/queries/team";
import { ROLES } from "@/lib/features/people/schema";
import { REVIEWING_ROLES } from "@/lib/platform/access/permission";
import { requiredEverywhere } from "@/lib/platform/access/scope";
import { inviteMany, inviteOrGrant, previewList, remind, requireSecondFactor, revoke, withdraw } from "./actions";

export default conferencePage(async ({ scope, query, slug, base, t, locale }) => {
  const [team, invitations, tracks] = await Promise.all([
    listTeam(scope, query),
    listInvitations(scope),
    listTracks(scope),
  ]);
  const count = invitations.filter(({ status }) => status === "pending").length;
  const remindAll = count > 1 && (
    <ActionButton
      small
      action={remind.bind(null, slug, null)}
      confirm={t("people.invitations.remindConfirm", { count })}
    >
      {t("people.invitations.remindAll")}
    </ActionButton>
  );
  return (
    <div className="max-w-4xl">
      <PageHeader title={t("people.team.title")} lead={t("people.team.lead")}>
        <FormDialog
          variant="quiet"
          title={t("conferences.security.title")}
          action={requireSecondFactor.bind(null, slug)}
        >
          <Choices
            multiple
            name="roles"
            label={t("conferences.security.roles")}
            hint={t("conferences.security.hint")}
            options={ROLES.map((value) => ({
              value,
              label: t(`people.roles.${value}`),
              hint: requiredEverywhere().includes(value) ? t("conferences.security.everywhere") : undefined,
            }))}
            defaultValue={scope.conference.secondFactorRoles}
          />
        </FormDialog>
        <FormDialog
          wide
          title={t("people.invitations.list")}
          submit={t("people.invitations.sendAll")}
          action={inviteMany.bind(null, slug)}
        >
          <PastedListField
            read={previewList.bind(null, slug)}
            words={{
              label: t("people.directory.title"),
              hint: t("people.invitations.listHint"),
              preview: t("people.invitations.preview"),
              givenName: t("people.fields.givenName"),
              familyName: t("people.fields.familyName"),
              email: t("people.fields.email"),
              affiliation: t("people.fields.affiliation"),
            }}
          />
          <RoleFields tracks={tracks} />
        </FormDialog>
      </PageHeader>
      <Stack>
        <div>
          {(team.pages > 1 || query.q) && <FilterBar label={t("people.directory.search")} q={query.q} />}
          <PeopleTable
            mayWrite={mayMail(scope).ok}
            personOf={(row) => row}
            label={t("people.team.title")}
            rows={team.rows}
            rowKey={(row) => row.id}
            columns={[
              {
                header: t("people.fields.name"),
                cell: ({ id, name }) => (
                  <Link href={`${base}/manage/people/${id}`} className="link">
                    {name}
                  </Link>
                ),
              },
              { header: t("people.fields.email"), cell: (row) => row.email, secondary: true },
              {
                header: t("people.fields.role"),
                cell: ({ name, roles }) =>
                  roles.map((grant) => (
                    <span key={grant.id} className="-my-1 mr-3 inline-flex items-center">
                      {roleName(grant, locale)}
                      <FormDialog
                        small
                        variant="quiet"
                        action={revoke.bind(null, slug, grant.id)}
                        title={t("people.team.revoke", { name, role: roleName(grant, locale) })}
                        face={<X aria-hidden />}
                        submit={t("ui.confirm")}
                      >
                        <p className="text-muted">
                          {t("people.team.revokeConfirm")}{" "}
                          {REVIEWING_ROLES.includes(grant.role) && t("people.team.revokeReviews")}
                        </p>
                        {committeeKindOf(grant.role) && (
                          <Checkbox
                            name="staysListed"
                            label={t("people.team.staysListed")}
                            hint={t("people.team.staysListedHint")}
                          />
                        )}
                      </FormDialog>
                    </span>
                  )),
              },
            ]}
          />
          {team.total === 0 && query.q && <p className="mt-3 text-sm text-muted">{t("dashboard.noMatch")}</p>}
          <Pagination list={team} query={query} />
        </div>
        {invitations.length > 0 && (
          <Section title={t("people.invitations.title")} actions={remindAll}>
            <Rows>
              {invitations.map(({ id, name, email, status, createdAt, remindedAt, ...post }) => {
                const when = formatMoment(remindedAt ?? createdAt, locale, scope.conference.timeZone);
                const last = t(remindedAt ? "people.invitations.remindedOn" : "people.invitations.invitedOn", { when });
                return (
                  <Row key={id} title={`${name} · ${roleName(post, locale)}`} note={`${email} · ${last}`}>
                    {status === "declined" ? (
                      <Badge tone="warn">{t("people.invitations.declined")}</Badge>
                    ) : (
                      <ActionButton
                        small
                        action={remind.bind(null, slug, id)}
                        label={t("people.invitations.remindNamed", { name })}
                      >
                        {t("people.invitations.remind")}
                      </ActionButton>
                    )}
                    <ActionButton
                      small
                      variant="quiet"
                      action={withdraw.bind(null, slug, id)}
                      label={t("people.invitations.withdraw", { name })}
                      confirm={t("people.team.revokeConfirm")}
                    >
                      <X aria-hidden />
                    </ActionButton>
                  </Row>
                );
              })}
            </Rows>
          </Section>
        )}
        <Section title={t("people.team.addOne")} lead={t("people.team.addLead")}>
          <NotSentNotice actor={scope.actor} className="mb-4" />
          <Card>
            <Form action={inviteOrGrant.bind(null, slug)} reset>
              <NameFields />
              <TextField name="email" type="email" label={t("people.fields.email")} autoComplete="off" />
              <RoleFields tracks={tracks} />
              <div className="flex flex-wrap gap-2">
                <Submit>{t("people.invitations.send")}</Submit>
                <Submit name="intent" value="grant" variant="secondary">
                  {t("people.team.add")}
                </Submit>
              </div>
            </Form>
          </Card>
        </Section>
      </Stack>
      <TableDownloads slug={slug} table="team" query={query} />
      {invitations.length > 0 && <TableDownloads slug={slug} table="invitations" />}
    </div>
  );
});
