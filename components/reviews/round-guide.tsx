import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import type { Round } from "@/lib/features/reviews/queries/progress";
import { useWords } from "./use-words";

export function OutboxNotice({ count, base }: { count: number; base: string }): ReactNode {
  const { t } = useWords();
  if (count === 0) return null;
  return (
    <Notice tone="warn" className="mb-6">
      {t("reviews.guide.held", { count })}{" "}
      <Link href={`${base}/manage/mail/outbox`} className="font-medium underline">
        {t("reviews.guide.openOutbox")}
      </Link>
    </Notice>
  );
}

/** The four steps that every round needs, and where this one stands. */
export function RoundGuide({ round, base }: { round: Round; base: string }): ReactNode {
  const { t } = useWords();
  const { short, awaited, written, undecided, unreleased, hidden, requests } = round;
  const path = `${base}/manage/reviews`;
  const steps = [
    { name: "assign", left: short, href: `${path}/assign` },
    { name: "review", left: awaited, href: `${path}/reviewers` },
    { name: "decide", left: undecided, href: `${path}?show=undecided` },
    { name: "release", left: unreleased, href: path },
  ] as const;
  const current = steps.find(({ left }) => left > 0);
  const isOver = !current && written > 0;
  return (
    <div className="mb-8 grid gap-3">
      <ol className="grid grid-cols-2 gap-x-5 gap-y-3 md:grid-cols-4">
        {steps.map((step, at) => (
          <li
            key={step.name}
            aria-current={step === current ? "step" : undefined}
            className="border-t-2 pt-2 aria-[current]:border-accent"
          >
            <Link href={step.href} className="block hover:text-accent">
              <span className="font-serif text-lg font-semibold">
                {at + 1}. {t(`reviews.guide.${step.name}.title`)}
              </span>
              <span className="block text-sm text-muted">
                {isOver && step.name === "release"
                  ? t("reviews.guide.release.done")
                  : t(`reviews.guide.${step.name}.state`, { count: step.left })}
              </span>
            </Link>
          </li>
        ))}
      </ol>
      {hidden > 0 && <Notice tone="neutral">{t("reviews.guide.hidden", { count: hidden })}</Notice>}
      {requests.length > 0 && (
        <Notice>
          <Link href={`${path}/${requests[0]}`} className="underline">
            {t("reviews.attention.requests", { count: requests.length })}
          </Link>
        </Notice>
      )}
    </div>
  );
}
