import { conferencePage } from "@/app/_request/page";
import { AuthorFeedback } from "@/components/reviews/feedback";
import { AbstractArticle } from "@/components/submissions/abstract-article";
import { StatusBadge } from "@/components/submissions/status-badge";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { TabTitle } from "@/components/ui/page-header";
import { Card, Stack } from "@/components/ui/section";
import { getSubmission } from "@/lib/submissions/queries";
import { withdraw } from "../actions";

export default conferencePage<{ number: string }>(async ({ scope, params, slug, base, t }) => {
  const { id, abstract, status, editing } = await getSubmission(scope, params.number);
  return (
    <Stack className="mx-auto max-w-[43rem]">
      <TabTitle>{abstract.plainTitle}</TabTitle>
      <Card className="flex flex-wrap items-center gap-3">
        <StatusBadge status={status} />
        <span className="mr-auto text-sm text-muted">#{abstract.number}</span>
        {editing.ok && <ButtonLink href={`${base}/submissions/${abstract.number}/edit`}>{t("ui.edit")}</ButtonLink>}
        {status !== "draft" && status !== "withdrawn" && (
          <ActionButton
            variant="danger"
            action={withdraw.bind(null, slug, abstract.number)}
            confirm={t("submissions.withdrawConfirm")}
          >
            {t("submissions.withdraw")}
          </ActionButton>
        )}
      </Card>
      <AbstractArticle abstract={abstract} />
      <AuthorFeedback scope={scope} submissionId={id} />
    </Stack>
  );
});
