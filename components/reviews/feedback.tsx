import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Prose } from "@/components/markup/rendered";
import { Card, Section } from "@/components/ui/section";
import type { Scope } from "@/lib/access/scope";
import type { Html } from "@/lib/markup/html";
import { listFeedback } from "@/lib/reviews/reviewing";

function FeedbackList({ texts }: { texts: Html[] }): ReactNode {
  const t = useTranslations("reviews");
  return (
    <Section title={t("feedback")} className="max-w-[43rem]">
      <div className="grid gap-3">
        {texts
          .map((html, index) => ({ html, number: index + 1 }))
          .map(({ html, number }) => (
            <Card key={number}>
              <h3 className="eyebrow mb-2">{t("reviewNumber", { number })}</h3>
              <Prose html={html} className="text-base" />
            </Card>
          ))}
      </div>
    </Section>
  );
}

/** What reviewing has to say to a submission's authors, on that submission's page. */
export async function AuthorFeedback({
  scope,
  submissionId,
}: {
  scope: Scope;
  submissionId: string;
}): Promise<ReactNode> {
  const texts = await listFeedback(scope, submissionId);
  return texts.length > 0 && <FeedbackList texts={texts} />;
}
