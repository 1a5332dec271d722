import { conferencePage } from "@/app/_request/page";
import { BookPreview } from "@/components/proceedings/book-preview";
import { EditionCard, EditionName } from "@/components/proceedings/edition-card";
import { OutdatedBookNotice } from "@/components/proceedings/outdated-book";
import { ProofReport } from "@/components/proceedings/proof-report";
import { Row, Rows } from "@/components/shell/rows";
import { ButtonLink } from "@/components/ui/button";
import { ClientMessages } from "@/components/ui/client-messages";
import { Link } from "@/components/ui/link";
import { EmptyState, Section } from "@/components/ui/section";
import { getProofReport, listEditions } from "@/lib/features/proceedings/queries/editions";
import { getOutdatedBook } from "@/lib/features/proceedings/queries/outdated";
import { hasPocketProgramme } from "@/lib/features/proceedings/queries/pocket";
import { getBookSettings } from "@/lib/features/proceedings/queries/settings";
import { missingForDeposit } from "@/lib/features/proceedings/schema/settings";
import { build, cancelBuild, publish, withdraw } from "./actions";
import { BookFrame } from "./frame";

export default conferencePage(async ({ scope, query, slug, base, t }) => {
  const [outdated, editions, settings, hasPocket] = await Promise.all([
    getOutdatedBook(scope),
    listEditions(scope),
    getBookSettings(scope),
    hasPocketProgramme(scope),
  ]);
  const shown = editions.find(({ id }) => id === query.edition) ?? editions[0];
  if (!shown) {
    return (
      <BookFrame slug={slug}>
        <EmptyState title={t("proceedings.none")}>{t("proceedings.noneHint")}</EmptyState>
      </BookFrame>
    );
  }
  const { timeZone } = scope.conference;
  const path = `${base}/manage/book`;
  const others = editions.filter((edition) => edition !== shown);
  const missing = missingForDeposit(settings, t);
  const files = [
    { href: `${path}/${shown.id}/source.zip`, label: t("proceedings.files.source") },
    { href: `${path}/${shown.id}/book.bib`, label: t("proceedings.files.bibtex") },
    ...(missing ? [] : [{ href: `${path}/${shown.id}/crossref.xml`, label: t("proceedings.files.crossref") }]),
    ...(hasPocket ? [{ href: `${base}/pocket.pdf`, label: t("proceedings.pocket") }] : []),
    { href: `${path}/abstracts.zip`, label: t("proceedings.files.offprints") },
  ];
  return (
    <BookFrame slug={slug} wide>
      {outdated && (
        <OutdatedBookNotice
          outdated={outdated}
          hasNewerProof={editions[0]?.isCurrent === false && editions[0].task.status === "done"}
          build={build.bind(null, slug)}
        />
      )}
      <EditionCard
        edition={shown}
        base={base}
        timeZone={timeZone}
        publish={publish.bind(null, slug, shown.id)}
        withdraw={withdraw.bind(null, slug)}
        cancel={cancelBuild.bind(null, slug, shown.task.id)}
      />
      {shown.task.status === "done" && (
        <>
          <Section title={t("proceedings.proof.title")} lead={t("proceedings.proof.lead")}>
            <ProofReport warnings={await getProofReport(scope, shown.id)} base={base} />
          </Section>
          <Section title={t("proceedings.preview.title")}>
            <ClientMessages of={["proceedings"]}>
              <BookPreview key={shown.id} url={`${path}/${shown.id}`} />
            </ClientMessages>
          </Section>
          <Section title={t("proceedings.files.title")} lead={t("proceedings.files.lead")}>
            <div className="flex flex-wrap gap-2">
              {files.map(({ href, label }) => (
                <ButtonLink key={href} file href={href}>
                  {label}
                </ButtonLink>
              ))}
            </div>
            {missing && (
              <Link href={`${path}/imprint`} className="link mt-3 inline-block py-1 text-sm">
                {t("proceedings.crossrefLacks", { missing })}
              </Link>
            )}
          </Section>
        </>
      )}
      {others.length > 0 && (
        <Section title={t("proceedings.otherEditions")} lead={t("proceedings.otherEditionsLead")}>
          <Rows>
            {others.map((edition) => (
              <Row key={edition.id} title={<EditionName edition={edition} timeZone={timeZone} />}>
                <ButtonLink small href={`?edition=${edition.id}`}>
                  {t("proceedings.show")}
                </ButtonLink>
              </Row>
            ))}
          </Rows>
        </Section>
      )}
    </BookFrame>
  );
});
