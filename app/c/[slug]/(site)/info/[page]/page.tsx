import { conferencePage } from "@/app/_request/page";
import { Prose } from "@/components/markup/rendered";
import { PageMetadata } from "@/components/proceedings/page-metadata";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { renderText } from "@/lib/core/markup/html";
import { formatMoment } from "@/lib/core/time/format";
import { getPage } from "@/lib/features/conferences/queries";
import { summaryOf } from "@/lib/features/proceedings/schema/site";
import { isCallOpen } from "@/lib/features/submissions/policy/submissions";

export default conferencePage<{ page: string }>(async ({ scope, base, params, t, locale }) => {
  const { ref, title, body, isPublic } = await getPage(scope, params.page);
  const { submissionDeadline, timeZone } = scope.conference;
  const isCall = ref === "call";
  const deadline =
    isCall &&
    submissionDeadline &&
    `${t("conferences.fields.submissionDeadline")}: ${formatMoment(submissionDeadline, locale, timeZone)}`;
  return (
    <article className="max-w-2xl">
      {!isPublic && (
        <Notice tone="warn" className="mb-8">
          {t("conferences.website.hiddenNotice")}
        </Notice>
      )}
      <PageMetadata path={`${base}/info/${ref}`} title={title} description={summaryOf(body)} />
      <PageHeader title={title} lead={deadline} />
      <Prose html={renderText(body, { topHeading: 2 })} />
      {isCall && isCallOpen(scope.conference) && (
        <ButtonLink href={`${base}/submit`} variant="primary" className="mt-8">
          {t("submissions.start")}
        </ButtonLink>
      )}
    </article>
  );
});
