import { conferencePage } from "@/app/_request/sensitive";
import { TableDownloads } from "@/components/exchange/table-downloads";
import { MailHeader } from "@/components/mail/mail-header";
import { Choices } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/notice";
import { Section, Stack } from "@/components/ui/section";
import { Table } from "@/components/ui/table";
import { listTemplates, TEMPLATE_GROUPS } from "@/lib/features/mail/queries/templates";
import { REMINDER_DAYS } from "@/lib/features/mail/schema";
import { saveReminders } from "../actions";

export default conferencePage(async ({ scope, slug, base, t }) => {
  const templates = await listTemplates(scope);
  return (
    <>
      <MailHeader actor={scope.actor} base={base} title={t("mail.templates.title")} />
      <Stack>
        {TEMPLATE_GROUPS.map((group) => (
          <Section key={group} title={t(`mail.templates.groups.${group}`)}>
            <Table
              label={t(`mail.templates.groups.${group}`)}
              rows={templates.filter(({ template }) => template.startsWith(`${group}.`))}
              rowKey={(row) => row.template}
              columns={[
                {
                  header: t("mail.title"),
                  className: "sm:w-2/5",
                  cell: ({ template, version }) => (
                    <>
                      <Link href={`${base}/manage/mail/templates/${template}`} className="link mr-2">
                        {t(`${template}.title`)}
                      </Link>
                      {version > 0 && <Badge tone="accent">{t("mail.templates.edited")}</Badge>}
                    </>
                  ),
                },
                {
                  header: t("mail.letter.subject"),
                  cell: (row) => row.subject,
                  className: "text-muted",
                  secondary: true,
                },
              ]}
            />
          </Section>
        ))}
        <Section title={t("mail.reminders.title")} lead={t("mail.reminders.lead")}>
          <Form action={saveReminders.bind(null, slug)}>
            <Choices
              name="days"
              label={t("mail.reminders.title")}
              options={REMINDER_DAYS.map((days) => ({ value: `${days}`, label: t("mail.reminders.before", { days }) }))}
              defaultValue={scope.conference.reminderDays.map(String)}
              hideLabel
              multiple
              inline
            />
            <Submit className="justify-self-start">{t("ui.save")}</Submit>
          </Form>
        </Section>
      </Stack>
      <TableDownloads slug={slug} table="templates" />
    </>
  );
});
