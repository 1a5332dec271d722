import { conferencePage } from "@/app/_request/page";
import { NameFields } from "@/components/accounts/name-fields";
import { ActionButton } from "@/components/ui/action-button";
import { SelectField, TextArea } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Card } from "@/components/ui/section";
import { mayRegister } from "@/lib/registration/policy";
import { getRegistrationForm } from "@/lib/registration/queries";
import { countryOptions } from "@/lib/text/countries";
import { cancel, saveRegistration } from "./actions";

export default conferencePage(async ({ scope, slug, t, locale }) => {
  const form = await getRegistrationForm(scope);
  return (
    <div className="mx-auto max-w-xl">
      <PageHeader title={t("registration.title")} lead={form.isRegistered && t("registration.youAreRegistered")}>
        {form.isRegistered && (
          <ActionButton variant="danger" action={cancel.bind(null, slug)} confirm={t("registration.cancelConfirm")}>
            {t("registration.cancel")}
          </ActionButton>
        )}
      </PageHeader>
      {mayRegister(scope).ok ? (
        <Card>
          <Form action={saveRegistration.bind(null, slug)}>
            <NameFields of={form} />
            <SelectField
              name="country"
              label={t("conferences.fields.country")}
              options={countryOptions(locale)}
              blank=""
              defaultValue={form.country ?? ""}
              optional
            />
            <TextArea
              name="needs"
              rows={2}
              label={t("registration.needs")}
              hint={t("registration.needsHint")}
              defaultValue={form.needs}
              optional
            />
            <Submit>{t(form.isRegistered ? "ui.save" : "registration.register")}</Submit>
          </Form>
        </Card>
      ) : (
        <Notice tone="warn">{t("registration.closed")}</Notice>
      )}
    </div>
  );
});
