import { page } from "@/app/_request/page";
import { AdminFrame } from "@/components/accounts/admin-frame";
import { FilterBar } from "@/components/dashboard/filter-bar";
import { NotSentNotice } from "@/components/mail/mail-header";
import { MailList } from "@/components/mail/mail-list";
import { ActionButton } from "@/components/ui/action-button";
import { EmptyState } from "@/components/ui/section";
import { Pagination } from "@/components/ui/table";
import { signedIn } from "@/lib/access/actor";
import { listUnsentMail } from "@/lib/mail/unsent";
import { retryAll } from "../actions";

export default page(async ({ actor, query, t }) => {
  const list = await listUnsentMail(actor, query);
  const retry = list.rows.some(({ error }) => error) && (
    <ActionButton variant="primary" action={retryAll}>
      {t("mail.retryAll")}
    </ActionButton>
  );
  return (
    <AdminFrame actions={retry}>
      <NotSentNotice />
      <FilterBar label={t("people.fields.email")} q={query.q} />
      {list.total === 0 ? (
        <EmptyState title={t("mail.none")} />
      ) : (
        <MailList mails={list.rows} timeZone={signedIn(actor).timeZone ?? "UTC"} open />
      )}
      <Pagination list={list} query={query} />
    </AdminFrame>
  );
});
