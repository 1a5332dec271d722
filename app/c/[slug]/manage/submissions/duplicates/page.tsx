import { conferencePage } from "@/app/_request/page";
import { TitleAndAuthors } from "@/components/submissions/submission-table";
import { Card, EmptyState } from "@/components/ui/section";
import { listLikelyDuplicates } from "@/lib/features/submissions/queries/duplicates";
import { SubmissionsHeader } from "../header";

export default conferencePage(async ({ scope, base, t }) => {
  const pairs = await listLikelyDuplicates(scope);
  return (
    <>
      <SubmissionsHeader scope={scope} />
      <div className="grid gap-3">
        {pairs.length === 0 ? (
          <EmptyState title={t("submissions.duplicates.none")}>{t("submissions.duplicates.noneHint")}</EmptyState>
        ) : (
          <p className="text-sm text-muted">{t("submissions.duplicates.lead")}</p>
        )}
        {pairs.map(({ first, second, title, body }) => (
          <Card key={`${first.number} ${second.number}`} className="grid gap-x-8 gap-y-3 md:grid-cols-2">
            <p className="col-span-full text-sm font-medium">{t("submissions.duplicates.shared", { title, body })}</p>
            {[first, second].map((row) => (
              <div key={row.number}>
                <span className="mr-2 text-sm text-muted">#{row.number}</span>
                <TitleAndAuthors row={row} base={base} />
              </div>
            ))}
          </Card>
        ))}
      </div>
    </>
  );
});
