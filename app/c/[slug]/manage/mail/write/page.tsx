import { conferencePage } from "@/app/_request/sensitive";
import { LetterForm } from "@/components/mail/letter-form";
import { MailHeader } from "@/components/mail/mail-header";
import { ClientMessages } from "@/components/ui/client-messages";
import { Link } from "@/components/ui/link";
import { EmptyState, Section, Stack } from "@/components/ui/section";
import { pickLocale } from "@/lib/core/i18n/locales";
import { rawMessage } from "@/lib/core/i18n/translate";
import { indexName } from "@/lib/core/text/names";
import { audiencePlaceholders, listRecipients } from "@/lib/features/mail/queries/bulk";
import { audiencesFor } from "@/lib/workflows/mail/audiences";
import { write } from "../actions";

export default conferencePage(async ({ scope, slug, base, query, t }) => {
  const audiences = audiencesFor(scope);
  const audience = audiences.find(({ key }) => key === query.to);
  const group = audience && (await listRecipients(scope, audience));
  const greeting = rawMessage(pickLocale(scope.conference.locale), "mail.write.greeting") ?? "";
  return (
    <>
      <MailHeader actor={scope.actor} base={base} title={t("mail.write.title")} />
      <Stack>
        <nav aria-label={t("mail.write.groups")} className="flex flex-wrap gap-2">
          {audiences.map(({ key, label }) => (
            <Link
              key={key}
              href={`?to=${key}`}
              aria-current={key === audience?.key}
              className="rounded-md border bg-card px-3 py-1.5 text-sm hover:bg-wash aria-[current=true]:border-accent aria-[current=true]:bg-accent-wash"
            >
              {t(label)}
            </Link>
          ))}
        </nav>
        {audience && group ? (
          <Section
            title={t(audience.label)}
            lead={t("mail.write.count", { count: group.reachable.length, missing: group.withoutAddress })}
          >
            <ClientMessages of={["mail"]}>
              <LetterForm
                action={write.bind(null, slug, audience.key)}
                wording={{ subject: "", body: greeting }}
                placeholders={audiencePlaceholders(audience)}
                recipients={group.reachable.map(({ to }) => ({ value: to.id, label: indexName(to) }))}
                submit={t("mail.write.submit")}
              />
            </ClientMessages>
          </Section>
        ) : (
          <EmptyState title={t("mail.write.choose")}>{t("mail.write.chooseHint")}</EmptyState>
        )}
      </Stack>
    </>
  );
});
