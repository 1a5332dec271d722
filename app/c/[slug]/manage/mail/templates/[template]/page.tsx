import { conferencePage } from "@/app/_request/sensitive";
import { LetterForm } from "@/components/mail/letter-form";
import { ActionButton } from "@/components/ui/action-button";
import { ClientMessages } from "@/components/ui/client-messages";
import { PageHeader } from "@/components/ui/page-header";
import { indexName } from "@/lib/core/text/names";
import { getTemplate, previewRecipients } from "@/lib/features/mail/queries/templates";
import { restore, reword } from "../../actions";

export default conferencePage<{ template: string }>(async ({ scope, slug, base, params, t }) => {
  const { template, placeholders, ...wording } = await getTemplate(scope, params.template);
  const people = await previewRecipients(scope, template);
  return (
    <>
      <PageHeader
        title={t(`${template}.title`)}
        lead={t("mail.templates.lead")}
        back={{ href: `${base}/manage/mail/templates`, label: t("mail.templates.title") }}
      >
        {wording.version > 0 && (
          <ActionButton action={restore.bind(null, slug, template)} confirm={t("mail.templates.restoreConfirm")}>
            {t("mail.templates.restore")}
          </ActionButton>
        )}
      </PageHeader>
      <ClientMessages of={["mail"]}>
        <LetterForm
          action={reword.bind(null, slug, template)}
          wording={wording}
          placeholders={placeholders}
          recipients={people.map((person) => ({ value: person.id, label: indexName(person) }))}
          submit={t("ui.save")}
        />
      </ClientMessages>
    </>
  );
});
