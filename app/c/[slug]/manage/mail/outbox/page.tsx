import { conferencePage } from "@/app/_request/sensitive";
import { TableDownloads } from "@/components/exchange/table-downloads";
import { MailHeader } from "@/components/mail/mail-header";
import { DiscardButton, MailList } from "@/components/mail/mail-list";
import { MailProgress } from "@/components/mail/mail-progress";
import { FormDialog } from "@/components/shell/form-dialog";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { TextArea, TextField } from "@/components/ui/fields";
import { EmptyState } from "@/components/ui/section";
import { Pagination } from "@/components/ui/table";
import { listOutbox } from "@/lib/features/mail/queries/mails";
import { getMailProgress } from "@/lib/features/mail/queries/progress";
import { approve, discard, edit } from "../actions";

export default conferencePage(async ({ scope, slug, base, query, t }) => {
  const [list, progress] = await Promise.all([listOutbox(scope, query), getMailProgress(scope)]);
  const shown = { upTo: new Date().toISOString() };
  const count = list.total;
  return (
    <>
      <MailHeader actor={scope.actor} base={base} title={t("mail.outbox.title")}>
        {count > 0 && (
          <>
            <ActionButton
              variant="danger"
              action={discard.bind(null, slug, shown)}
              confirm={t("mail.outbox.discardConfirm", { count })}
            >
              {t("mail.outbox.discardAll")}
            </ActionButton>
            <ActionButton
              variant="primary"
              action={approve.bind(null, slug, shown)}
              confirm={t("mail.outbox.approveConfirm", { count })}
            >
              {t("mail.outbox.approveAll")}
            </ActionButton>
          </>
        )}
      </MailHeader>
      {/* Its refreshing would add mail that nobody has read to "Approve all". */}
      {count === 0 && <MailProgress progress={progress} timeZone={scope.conference.timeZone} />}
      {count === 0 ? (
        <EmptyState
          title={t("mail.outbox.empty")}
          action={<ButtonLink href={`${base}/manage/mail/write`}>{t("mail.write.title")}</ButtonLink>}
        >
          {t("mail.outbox.emptyHint")}
        </EmptyState>
      ) : (
        <>
          <p className="mb-4 text-sm text-muted">{t("mail.outbox.lead", { count })}</p>
          <MailList
            mails={list.rows}
            timeZone={scope.conference.timeZone}
            tools={({ id, subject, body, obstacle }) => (
              <>
                {!obstacle && (
                  <ActionButton small action={approve.bind(null, slug, { id })}>
                    {t("mail.outbox.approve")}
                  </ActionButton>
                )}
                <FormDialog small wide title={t("ui.edit")} action={edit.bind(null, slug, id)}>
                  <TextField name="subject" label={t("mail.letter.subject")} defaultValue={subject} />
                  <TextArea name="body" rows={12} label={t("mail.letter.body")} defaultValue={body} />
                </FormDialog>
                <DiscardButton action={discard.bind(null, slug, { id })} />
              </>
            )}
          />
        </>
      )}
      <Pagination list={list} query={query} />
      {count > 0 && <TableDownloads slug={slug} table="outbox" />}
    </>
  );
});
