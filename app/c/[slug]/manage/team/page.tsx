import { X } from "lucide-react";
import { conferencePage } from "@/app/_request/page";
import { NameFields } from "@/components/accounts/name-fields";
import { ActionButton } from "@/components/ui/action-button";
import { Choices, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page-header";
import { Card, Section, Stack } from "@/components/ui/section";
import { Table } from "@/components/ui/table";
import { GRANTABLE_ROLES, listTeam } from "@/lib/people/team";
import { grant, revoke } from "./actions";

export default conferencePage(async ({ scope, slug, t }) => {
  const team = await listTeam(scope);
  return (
    <>
      <PageHeader title={t("people.team.title")} lead={t("people.team.lead")} />
      <Stack>
        <Table
          label={t("people.team.title")}
          rows={team}
          rowKey={(row) => row.id}
          columns={[
            { header: t("people.fields.name"), cell: (row) => row.name },
            { header: t("people.fields.email"), cell: (row) => row.email, secondary: true },
            {
              header: t("people.fields.role"),
              cell: ({ name, roles }) =>
                roles.map(({ id, role }) => (
                  <span key={id} className="mr-3 inline-flex items-center">
                    {t(`people.roles.${role}`)}
                    <ActionButton
                      small
                      variant="quiet"
                      action={revoke.bind(null, slug, id)}
                      label={t("people.team.revoke", { name, role: t(`people.roles.${role}`) })}
                      confirm={t("people.team.revokeConfirm")}
                    >
                      <X aria-hidden />
                    </ActionButton>
                  </span>
                )),
            },
          ]}
        />
        <Section title={t("people.team.add")} className="max-w-2xl">
          <Card>
            <Form action={grant.bind(null, slug)} reset>
              <NameFields />
              <TextField name="email" type="email" label={t("people.fields.email")} />
              <Choices
                name="role"
                label={t("people.fields.role")}
                options={GRANTABLE_ROLES.map((value) => ({ value, label: t(`people.roles.${value}`) }))}
                defaultValue="reviewer"
                inline
              />
              <Submit className="justify-self-start">{t("people.team.add")}</Submit>
            </Form>
          </Card>
        </Section>
      </Stack>
    </>
  );
});
