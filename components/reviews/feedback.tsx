import type { ReactNode } from "react";
import { Prose } from "@/components/markup/rendered";
import { ButtonLink } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/section";
import { type DeclaredConflicts, getDeclaredConflicts, getFeedback } from "@/lib/features/reviews/queries/authors";
import type { Dossier } from "@/lib/features/reviews/schema/dossier";
import type { Scope } from "@/lib/platform/access/scope";
import { ReviewCards } from "./review-cards";
import { useWords } from "./use-words";

export function ReviewsForAuthors({ dossier, respondAt }: { dossier: Dossier; respondAt?: string }): ReactNode {
  const { t, say } = useWords();
  if (dossier.reviews.length + dossier.comments.length === 0 && !dossier.metaReview) return null;
  const respond = respondAt && (
    <ButtonLink variant="primary" href={respondAt}>
      {t(dossier.response ? "reviews.response.edit" : "reviews.response.write")}
    </ButtonLink>
  );
  return (
    <Section title={t("reviews.feedback")} actions={respond} className="max-w-[43rem]">
      <ReviewCards dossier={dossier} />
      {dossier.comments.map(({ id, by, html }) => (
        <Card key={id} className="mt-3">
          <h3 className="mb-2 font-semibold">{t("reviews.discussion.from", { name: say(by) })}</h3>
          <Prose html={html} className="text-base" />
        </Card>
      ))}
    </Section>
  );
}

function ConflictSummary({ conflicts, href }: { conflicts: DeclaredConflicts; href: string }): ReactNode {
  const { t } = useWords();
  return (
    <Section
      title={t("reviews.conflicts.title")}
      lead={t("reviews.conflicts.authorsLead")}
      className="max-w-[43rem] print:hidden"
      actions={
        conflicts.canChange && (
          <ButtonLink small href={href}>
            {t("reviews.conflicts.declare")}
          </ButtonLink>
        )
      }
    >
      <p className="text-sm">
        {conflicts.declared.map(({ name }) => name).join(", ") || t("reviews.conflicts.noneDeclared")}
      </p>
    </Section>
  );
}

/** What reviewing has to say to a submission's authors, on that submission's page. Others see nothing. */
export async function AuthorFeedback({
  scope,
  submissionId,
}: {
  scope: Scope;
  submissionId: string;
}): Promise<ReactNode> {
  const feedback = await getFeedback(scope, submissionId);
  if (!feedback) return null;
  const conflicts = await getDeclaredConflicts(scope, submissionId);
  const href = `/c/${scope.conference.slug}/review/${feedback.number}/authors`;
  return (
    <>
      {feedback.dossier && (
        <ReviewsForAuthors dossier={feedback.dossier} respondAt={feedback.response ? href : undefined} />
      )}
      {conflicts && conflicts.declared.length + conflicts.committee.length > 0 && (
        <ConflictSummary conflicts={conflicts} href={href} />
      )}
    </>
  );
}
