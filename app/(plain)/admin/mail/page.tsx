import { page } from "@/app/_request/page";
import { AdminFrame } from "@/components/accounts/admin-frame";
import { FilterBar } from "@/components/dashboard/filter-bar";
import { DiscardButton, MailList } from "@/components/mail/mail-list";
import { MailProgress } from "@/components/mail/mail-progress";
import { PassOn } from "@/components/mail/pass-on";
import { FormDialog } from "@/components/shell/form-dialog";
import { ActionButton } from "@/components/ui/action-button";
import { TextField } from "@/components/ui/fields";
import { Notice } from "@/components/ui/notice";
import { EmptyState } from "@/components/ui/section";
import { Pagination } from "@/components/ui/table";
import { describeKeptMail, hasMailServer, listUnsentMail, sendableAmong } from "@/lib/features/mail/queries/operator";
import { getOperatorsMailProgress } from "@/lib/features/mail/queries/progress";
import { requireUser } from "@/lib/platform/access/actor";
import { discardKept, resume, retryAll, sendKept, sendOneKept } from "../actions";

export default page(async ({ actor, query, t }) => {
  const list = await listUnsentMail(actor, query);
  const kept = hasMailServer() ? await describeKeptMail(actor) : null;
  const sendable = kept ? await sendableAmong(actor, list.rows) : [];
  const retry = list.rows.some(({ error }) => error) && (
    <ActionButton variant="primary" action={retryAll}>
      {t("mail.retryAll")}
    </ActionButton>
  );
  return (
    <AdminFrame actions={retry}>
      {!hasMailServer() && (
        <Notice tone="warn" className="mb-6">
          {t("mail.notSent")} {t("mail.passOn.lead")}
        </Notice>
      )}
      <MailProgress progress={await getOperatorsMailProgress(actor)} timeZone={requireUser(actor).timeZone ?? "UTC"}>
        <ActionButton small action={resume}>
          {t("mail.progress.resume")}
        </ActionButton>
      </MailProgress>
      {kept && (
        <Notice className="mb-6 flex flex-wrap items-center justify-between gap-3">
          {t("mail.kept.lead", { count: kept.count })}
          <FormDialog small action={sendKept} title={t("mail.kept.send")} submit={t("ui.confirm")}>
            <TextField
              name="since"
              type="date"
              label={t("mail.kept.since")}
              hint={t("mail.kept.sinceHint")}
              defaultValue={kept.firstDay}
            />
          </FormDialog>
        </Notice>
      )}
      <FilterBar label={t("people.fields.email")} q={query.q} />
      {list.total === 0 ? (
        <EmptyState title={t(query.q ? "dashboard.noMatch" : "mail.none")} />
      ) : (
        <MailList
          mails={list.rows}
          timeZone={requireUser(actor).timeZone ?? "UTC"}
          opened={1}
          tools={(mail) =>
            mail.status === "kept" && (
              <>
                {!hasMailServer() && !mail.obstacle && <PassOn mail={mail} />}
                {sendable.includes(mail.id) && !mail.obstacle && (
                  <ActionButton small action={sendOneKept.bind(null, mail.id)}>
                    {t("mail.kept.sendOne")}
                  </ActionButton>
                )}
                <DiscardButton action={discardKept.bind(null, mail.id)} />
              </>
            )
          }
        />
      )}
      <Pagination list={list} query={query} />
    </AdminFrame>
  );
});
