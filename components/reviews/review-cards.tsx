import type { ReactNode } from "react";
import { Prose } from "@/components/markup/rendered";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/notice";
import { Card } from "@/components/ui/section";
import type { Dossier, ReviewView } from "@/lib/features/reviews/schema/dossier";
import { criterionLabel, formatScore } from "./scores";
import { useWords } from "./use-words";

/** The submission's page, and its present version. */
type Versions = { path: string; current: number };

function ReviewCard({ review, versions }: { review: ReviewView; versions?: Versions }): ReactNode {
  const { t, say, locale } = useWords();
  const { by, isOwn, score, confidence, ratings, passages, submissionVersion: version } = review;
  const marks = ratings.map((rating) => `${criterionLabel(t, rating)} ${rating.value}/${rating.max}`);
  if (confidence) marks.push(t("reviews.confidenceOf", { confidence }));
  return (
    <Card className="grid gap-3">
      <div className="flex items-baseline gap-2">
        <h3 className="font-semibold">{say(by)}</h3>
        {isOwn && <Badge tone="accent">{t("reviews.you")}</Badge>}
        {score !== null && <p className="ml-auto font-serif text-xl tabular-nums">{formatScore(score, locale, 1)}</p>}
      </div>
      {marks.length > 0 && <p className="-mt-2 text-sm text-muted">{marks.join(" · ")}</p>}
      {passages.map(({ key, heading, html, isPrivate }, at) => (
        <div key={key} className={isPrivate ? "min-w-0 rounded-md bg-wash p-3" : "min-w-0"}>
          {at > 0 && <p className="eyebrow mb-1">{say(heading)}</p>}
          <Prose html={html} className="text-base" />
        </div>
      ))}
      {versions && version !== null && (
        <Link href={`${versions.path}/versions/${version}`} className="link justify-self-start py-1 text-xs">
          {t(version < versions.current ? "reviews.ofEarlierVersion" : "reviews.ofVersion", { version })}
        </Link>
      )}
    </Card>
  );
}

export function ReviewCards({ dossier, versions }: { dossier: Dossier; versions?: Versions }): ReactNode {
  const { t } = useWords();
  const note = (title: string, html: Dossier["response"]): ReactNode =>
    html && (
      <Card className="border-l-4 border-l-accent">
        <h3 className="mb-2 font-semibold">{title}</h3>
        <Prose html={html} className="text-base" />
      </Card>
    );
  return (
    <div className="grid grid-cols-1 gap-3">
      {note(t("reviews.meta.title"), dossier.metaReview)}
      {dossier.reviews.map((review) => (
        <ReviewCard key={review.position} review={review} versions={versions} />
      ))}
      {note(t("reviews.response.title"), dossier.response)}
    </div>
  );
}
