import { conferencePage } from "@/app/_request/sensitive";
import { InvoiceFields, LetterFields, PaymentFields, SeatFields } from "@/components/registration/settings-fields";
import { Stack } from "@/components/ui/section";
import { WEBHOOK_EVENTS } from "@/lib/features/registration/commands/payments/webhook";
import { getRegistrationSettings } from "@/lib/features/registration/queries/settings";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { RegistrationsHeader } from "../header";
import { SettingsForm } from "../settings-form";

export default conferencePage(async ({ scope, slug }) => {
  const settings = await getRegistrationSettings(scope);

  const webhook = { address: absoluteUrl(`/api/stripe/${slug}`), events: WEBHOOK_EVENTS.join(", ") };
  return (
    <>
      <RegistrationsHeader scope={scope} />
      <Stack className="max-w-3xl">
        <SettingsForm
          slug={slug}
          version={settings.version}
          parts={{
            seats: <SeatFields of={settings} />,
            ...(settings.hasFees && {
              payment: <PaymentFields of={settings} webhook={webhook} />,
              invoices: <InvoiceFields of={settings} />,
            }),
            letters: <LetterFields of={settings} />,
          }}
        />
      </Stack>
    </>
  );
});
