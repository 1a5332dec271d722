import { conferencePage } from "@/app/_request/sensitive";
import { FilterBar } from "@/components/dashboard/filter-bar";
import { TableDownloads } from "@/components/exchange/table-downloads";
import { MailHeader } from "@/components/mail/mail-header";
import { DiscardButton, MailList } from "@/components/mail/mail-list";
import { MailProgress } from "@/components/mail/mail-progress";
import { ActionButton } from "@/components/ui/action-button";
import { SelectField } from "@/components/ui/fields";
import { EmptyState } from "@/components/ui/section";
import { Pagination } from "@/components/ui/table";
import { countWaitingMail, LOG_FILTERS, listMailLog } from "@/lib/features/mail/queries/mails";
import { getMailProgress } from "@/lib/features/mail/queries/progress";
import { discard, retry } from "./actions";

export default conferencePage(async ({ scope, slug, base, query, t }) => {
  const [list, { troubled }, progress] = await Promise.all([
    listMailLog(scope, query),
    countWaitingMail(scope),
    getMailProgress(scope),
  ]);
  return (
    <>
      <MailHeader actor={scope.actor} base={base} title={t("mail.title")}>
        {troubled > 0 && (
          <ActionButton variant="primary" action={retry.bind(null, slug, {})}>
            {t("mail.retryAll")}
          </ActionButton>
        )}
      </MailHeader>
      <MailProgress progress={progress} timeZone={scope.conference.timeZone} />
      <FilterBar label={t("mail.log.search")} q={query.q}>
        <SelectField
          name="status"
          label={t("mail.log.state")}
          blank={t("dashboard.any")}
          options={LOG_FILTERS.map((value) => ({ value, label: t(`mail.status.${value}`) }))}
          defaultValue={query.status}
        />
      </FilterBar>
      {list.total === 0 ? (
        <EmptyState title={t("mail.log.none")}>{t("mail.log.noneHint")}</EmptyState>
      ) : (
        <MailList
          mails={list.rows}
          timeZone={scope.conference.timeZone}
          tools={({ id, error, status }) =>
            error &&
            status !== "cancelled" && (
              <>
                <ActionButton small action={retry.bind(null, slug, { id })}>
                  {t("mail.retry")}
                </ActionButton>
                <DiscardButton action={discard.bind(null, slug, { id })} />
              </>
            )
          }
        />
      )}
      <Pagination list={list} query={query} />
      {list.total > 0 && <TableDownloads slug={slug} table="mail" query={query} />}
    </>
  );
});
