import { FileText } from "lucide-react";
import { conferencePage } from "@/app/_request/page";
import { Citation } from "@/components/proceedings/citation";
import { PageMetadata } from "@/components/proceedings/page-metadata";
import { AbstractArticle } from "@/components/submissions/abstract-article";
import { SubmissionMaterials } from "@/components/submissions/materials";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { PageHeader, TabTitle } from "@/components/ui/page-header";
import { plainLine } from "@/lib/core/markup/html";
import { entryBibtex } from "@/lib/features/proceedings/queries/bibtex";
import { findCancelledTitle, getPublicAbstract } from "@/lib/features/proceedings/queries/site/abstracts";
import { articleData, doiOfAbstract, scholarTags } from "@/lib/features/proceedings/queries/site/metadata";

export default conferencePage<{ number: string }>(async ({ scope, params, base, t, locale }) => {
  const { conference } = scope;
  const cancelled = await findCancelledTitle(scope, params.number);
  if (cancelled !== null) {
    return (
      <div className="mx-auto max-w-[43rem]">
        <PageHeader title={plainLine(cancelled)} />
        <Notice tone="warn">{t("site.cancelledAbstract")}</Notice>
      </div>
    );
  }
  const page = await getPublicAbstract(scope, params.number, locale);
  const { abstract, summary, slot, printed } = page;
  const path = `${base}/abstracts/${abstract.number}`;
  const entry = printed?.entries[0];
  const kicker = (
    <>
      <span className="eyebrow text-accent">{abstract.kind.name}</span>
      {slot && (
        <Link href={`${base}/programme#item-${slot.itemId}`} className="w-full py-1 hover:text-ink hover:underline">
          <span className="block text-ink">{slot.when}</span>
          {[slot.session, slot.where].filter(Boolean).join(" · ")}
        </Link>
      )}
    </>
  );
  return (
    <div className="mx-auto grid max-w-[43rem] grid-cols-1 gap-8">
      <TabTitle>{abstract.plainTitle}</TabTitle>
      <PageMetadata
        path={path}
        title={abstract.plainTitle}
        description={summary}
        data={articleData(conference, page)}
        tags={scholarTags(conference, page)}
      />
      <AbstractArticle abstract={abstract} kicker={kicker} peoplePath={`${base}/people`} />
      <SubmissionMaterials scope={scope} number={abstract.number} asPublic />
      <div className="grid grid-cols-1 gap-4 border-t pt-5">
        <ButtonLink file small href={`${path}/abstract.pdf`} className="justify-self-start print:hidden">
          <FileText aria-hidden />
          {t("site.abstractPdf")}
        </ButtonLink>
        {entry && (
          <Citation
            volume={printed.volume}
            entry={entry}
            doi={doiOfAbstract(conference, page)}
            bibtex={entryBibtex(conference, printed.volume, entry)}
          />
        )}
      </div>
    </div>
  );
});
