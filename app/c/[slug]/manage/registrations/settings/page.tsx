import { conferencePage } from "@/app/_request/page";
import { InvoiceFields, LetterFields, PaymentFields, SeatFields } from "@/components/registration/settings-fields";
import { Stack } from "@/components/ui/section";
import { WEBHOOK_EVENTS } from "@/lib/features/registration/commands/payments/webhook";
import { getRegistrationSettings } from "@/lib/features/registration/queries/settings";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { RegistrationsHeader } from "../header";
import { SettingsForm } from "../settings-form";

export default conferencePage(async ({ scope, slug }) => {
  const settings = await getRegistrationSettings(scope);
  const form = { slug, version: settings.version };
  const webhook = { address: absoluteUrl(`/api/stripe/${slug}`), events: WEBHOOK_EVENTS.join(", ") };
  return (
    <>
      <RegistrationsHeader scope={scope} />
      <Stack className="max-w-3xl">
        <SettingsForm {...form} part="seats">
          <SeatFields of={settings} />
        </SettingsForm>
        {settings.hasFees && (
          <>
            <SettingsForm {...form} part="payment">
              <PaymentFields of={settings} webhook={webhook} />
            </SettingsForm>
            <SettingsForm {...form} part="invoices">
              <InvoiceFields of={settings} />
            </SettingsForm>
          </>
        )}
        <SettingsForm {...form} part="letters">
          <LetterFields of={settings} />
        </SettingsForm>
      </Stack>
    </>
  );
});
