import { conferencePage } from "@/app/_request/page";
import { SubmissionTable } from "@/components/submissions/submission-table";
import { ActionButton } from "@/components/ui/action-button";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/section";
import { Pagination } from "@/components/ui/table";
import { mayOrganize } from "@/lib/access/verdict";
import { isCallOpen } from "@/lib/submissions/policy";
import { listSubmissions } from "@/lib/submissions/queries";
import { switchCall } from "./actions";

export default conferencePage(async ({ scope, query, slug, base, t }) => {
  const list = await listSubmissions(scope, query);
  const { callOpen } = scope.conference;
  return (
    <>
      <PageHeader
        title={t("submissions.title")}
        lead={t(isCallOpen(scope.conference) ? "submissions.callIsOpen" : "submissions.callClosed")}
      >
        {mayOrganize(scope).ok && (
          <ActionButton
            variant={callOpen ? "secondary" : "primary"}
            action={switchCall.bind(null, slug, !callOpen)}
            confirm={t(callOpen ? "submissions.closeCallConfirm" : "submissions.openCallConfirm")}
          >
            {t(callOpen ? "submissions.closeCall" : "submissions.openCall")}
          </ActionButton>
        )}
      </PageHeader>
      {list.total > 0 ? (
        <SubmissionTable rows={list.rows} base={base} />
      ) : (
        <EmptyState title={t("submissions.none")}>{t("submissions.noneHint")}</EmptyState>
      )}
      <Pagination list={list} query={query} />
    </>
  );
});
