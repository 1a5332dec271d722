import { page } from "@/app/_request/page";
import { AccountFrame } from "@/components/accounts/account-frame";
import { ParticularsFields } from "@/components/accounts/name-fields";
import { zoneOptions } from "@/components/conferences/basics-fields";
import { Checkbox, SelectField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { LOCALE_NAMES, LOCALES } from "@/lib/core/i18n/locales";
import { requireOwner } from "@/lib/features/accounts/policy";
import { saveProfile } from "./actions";

export default page(async ({ actor, t }) => {
  const user = requireOwner(actor);
  return (
    <AccountFrame>
      <Form action={saveProfile}>
        <ParticularsFields of={user} own />
        <Checkbox
          name="updateConferences"
          label={t("accounts.profile.updateConferences")}
          hint={t("accounts.profile.updateConferencesHint")}
          defaultChecked
        />
        <div className="grid gap-5 border-t pt-5 sm:grid-cols-2">
          <SelectField
            name="locale"
            label={t("shell.language")}
            options={LOCALES.map((value) => ({ value, label: LOCALE_NAMES[value] }))}
            blank={t("accounts.profile.browserLanguage")}
            defaultValue={user.locale ?? ""}
          />
          <SelectField
            name="timeZone"
            label={t("conferences.fields.timeZone")}
            hint={t("accounts.profile.zoneHint")}
            options={zoneOptions(user.timeZone)}
            blank={t("accounts.profile.conferenceZone")}
            defaultValue={user.timeZone ?? ""}
          />
        </div>
        <Submit className="justify-self-start">{t("ui.save")}</Submit>
      </Form>
    </AccountFrame>
  );
});
