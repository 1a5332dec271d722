import { conferencePage } from "@/app/_request/sensitive";
import { AddresseesForm } from "@/components/mail/addressees-form";
import { LetterForm } from "@/components/mail/letter-form";
import { MailHeader } from "@/components/mail/mail-header";
import { ClientMessages } from "@/components/ui/client-messages";
import { Section, Stack } from "@/components/ui/section";
import { pickLocale } from "@/lib/core/i18n/locales";
import { rawMessage } from "@/lib/core/i18n/translate";
import { indexName } from "@/lib/core/text/names";
import { audiencePlaceholders, listRecipients } from "@/lib/features/mail/queries/bulk";
import { addresseesKey, readAddressees } from "@/lib/workflows/mail/addressees";
import { audienceFor, audiencesFor, listNarrowings } from "@/lib/workflows/mail/audiences";
import { write } from "../actions";

export default conferencePage(async ({ scope, slug, base, query, t }) => {
  const groups = audiencesFor(scope);
  const asked = readAddressees(query);
  const addressees = { ...asked, to: asked.to.filter((name) => groups.some(({ key }) => key === name)) };
  const audience = audienceFor(scope, addresseesKey(addressees));
  const [{ reachable, withoutAddress, unsubscribed }, narrowings] = await Promise.all([
    listRecipients(scope, audience),
    listNarrowings(scope),
  ]);
  const ticked = { people: addressees.people.length, submissions: addressees.submissions.length };
  const isChosen = addressees.to.length + ticked.people + ticked.submissions > 0;
  const lead = [
    t("mail.write.count", { count: reachable.length - unsubscribed.size, missing: withoutAddress }),
    unsubscribed.size > 0 && t("mail.write.unsubscribed", { count: unsubscribed.size }),
    ticked.people > 0 && t("mail.write.tickedPeople", { count: ticked.people }),
    ticked.submissions > 0 && t("mail.write.tickedSubmissions", { count: ticked.submissions }),
  ];
  const greeting = rawMessage(pickLocale(scope.conference.locale), "mail.write.greeting") ?? "";
  return (
    <>
      <MailHeader actor={scope.actor} base={base} title={t("mail.write.title")} />
      <Stack>
        <ClientMessages of={["mail"]}>
          <AddresseesForm
            groups={groups.map(({ key, label }) => ({ value: key, label: t(label) }))}
            narrowings={narrowings}
            query={query}
          >
            <Section
              title={t("mail.write.letter")}
              lead={isChosen ? lead.filter(Boolean).join(" ") : t("mail.write.chooseHint")}
            >
              <LetterForm
                action={write.bind(null, slug, audience.key)}
                wording={{ subject: "", body: greeting }}
                placeholders={audiencePlaceholders(audience)}
                recipients={reachable.map(({ to }) => ({ value: to.id, label: indexName(to) }))}
                submit={t("mail.write.submit")}
                unsubscribed={unsubscribed.size}
              />
            </Section>
          </AddresseesForm>
        </ClientMessages>
      </Stack>
    </>
  );
});
