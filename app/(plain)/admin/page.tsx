import { page } from "@/app/_request/page";
import { AdminFrame } from "@/components/accounts/admin-frame";
import { FormDialog } from "@/components/shell/form-dialog";
import { Row, Rows } from "@/components/shell/rows";
import { ActionButton } from "@/components/ui/action-button";
import { Choices, TextArea, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Section, Stack } from "@/components/ui/section";
import { fullName } from "@/lib/core/text/names";
import { listAdmins } from "@/lib/features/accounts/queries/account";
import { CREATORS, getCreationPolicy } from "@/lib/features/conferences/policy";
import { appoint, dismiss, lift, saveCreators } from "./actions";

export default page(async ({ actor, t }) => {
  const admins = await listAdmins(actor);
  const { creators, listed } = await getCreationPolicy();
  return (
    <AdminFrame>
      <Stack>
        <Section title={t("accounts.admin.creators")} lead={t("accounts.admin.creatorsLead")}>
          <Form action={saveCreators}>
            <Choices
              name="creators"
              label={t("accounts.admin.creators")}
              options={CREATORS.map((value) => ({ value, label: t(`accounts.admin.who.${value}`) }))}
              defaultValue={creators}
              hideLabel
            />
            <TextArea
              name="listed"
              label={t("accounts.admin.listed")}
              hint={t("accounts.admin.listedHint")}
              defaultValue={listed.join("\n")}
            />
            <Submit className="justify-self-start">{t("ui.save")}</Submit>
          </Form>
        </Section>
        <Section
          title={t("accounts.admin.admins")}
          lead={t("accounts.admin.adminsLead")}
          actions={
            <FormDialog small action={appoint} title={t("accounts.admin.add")}>
              <TextField name="email" type="email" label={t("people.fields.email")} />
            </FormDialog>
          }
        >
          <Rows>
            {admins.map((admin) => (
              <Row key={admin.userId} title={admin.email} note={fullName(admin)}>
                <ActionButton
                  small
                  variant="quiet"
                  action={dismiss.bind(null, admin.userId)}
                  label={t("ui.removeNamed", { name: admin.email })}
                  confirm={t("people.team.revokeConfirm")}
                >
                  {t("ui.remove")}
                </ActionButton>
              </Row>
            ))}
          </Rows>
        </Section>
        <Section title={t("accounts.admin.lockedOut")} lead={t("accounts.admin.lockedOutLead")}>
          <FormDialog action={lift} title={t("accounts.admin.lift")} submit={t("ui.confirm")}>
            <TextField name="email" type="email" label={t("people.fields.email")} autoComplete="off" />
          </FormDialog>
        </Section>
      </Stack>
    </AdminFrame>
  );
});
