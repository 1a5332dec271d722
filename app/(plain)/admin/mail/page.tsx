import { page } from "@/app/_request/page";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Card, EmptyState } from "@/components/ui/section";
import { Pagination } from "@/components/ui/table";
import { isMailSent } from "@/lib/mail/delivery";
import { listUnsentMail } from "@/lib/mail/unsent";
import { formatMoment } from "@/lib/time/format";

export default page(async ({ actor, query, t, locale }) => {
  const list = await listUnsentMail(actor, query);
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader title={t("mail.unsent")} />
      <div className="grid gap-4">
        {!isMailSent() && <Notice tone="warn">{t("mail.notSent")}</Notice>}
        {list.total === 0 && <EmptyState title={t("mail.none")} />}
        {list.rows.map((mail) => (
          <Card key={mail.id}>
            <h2 className="font-semibold">{mail.subject}</h2>
            <p className="text-sm text-muted">
              {mail.recipient} · {formatMoment(mail.createdAt, locale, "UTC")}
            </p>
            <p className="mt-3 text-sm whitespace-pre-wrap">{mail.body}</p>
            {mail.error && <p className="mt-3 text-sm text-bad">{mail.error}</p>}
          </Card>
        ))}
      </div>
      <Pagination list={list} query={query} />
    </div>
  );
});
