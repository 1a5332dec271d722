import { conferencePage } from "@/app/_request/page";
import { FilterBar } from "@/components/dashboard/filter-bar";
import { AbstractList } from "@/components/proceedings/abstract-list";
import { PageMetadata } from "@/components/proceedings/page-metadata";
import { ButtonLink } from "@/components/ui/button";
import { SelectField } from "@/components/ui/fields";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState, Section, Stack } from "@/components/ui/section";
import { Pagination } from "@/components/ui/table";
import { groupBy } from "@/lib/core/text/group-by";
import { listTracks } from "@/lib/features/conferences/queries";
import { searchPublicAbstracts } from "@/lib/features/proceedings/queries/site/abstracts";
import { getSiteParts } from "@/lib/features/proceedings/queries/site/parts";

export default conferencePage(async ({ scope, query, base, t }) => {
  const [list, parts, tracks] = await Promise.all([
    searchPublicAbstracts(scope, query),
    getSiteParts(scope),
    listTracks(scope),
  ]);
  const isSearch = Boolean(query.q || query.track);
  const files = [
    { isShown: parts.book, path: "book.pdf", label: t("site.downloadBook") },
    { isShown: parts.book, path: "book.bib", label: t("proceedings.files.bibtex") },
    { isShown: parts.programme, path: "pocket.pdf", label: t("proceedings.pocket") },
  ].filter(({ isShown }) => isShown);
  return (
    <div className="max-w-3xl">
      <PageMetadata
        path={`${base}/abstracts${list.page > 1 ? `?page=${list.page}` : ""}`}
        title={t("site.menu.abstracts")}
        description={scope.conference.name}
      />
      <PageHeader title={t("site.menu.abstracts")}>
        {files.map(({ path, label }) => (
          <ButtonLink key={path} file small href={`${base}/${path}`}>
            {label}
          </ButtonLink>
        ))}
      </PageHeader>
      {parts.abstracts && (
        <FilterBar label={t("site.searchAbstracts")} q={query.q}>
          {tracks.length > 1 && (
            <SelectField
              name="track"
              label={t("submissions.fields.trackId")}
              blank={t("submissions.all")}
              options={tracks.map(({ id, name }) => ({ value: id, label: name }))}
              defaultValue={query.track ?? ""}
              className="flex-[1_1_8rem]"
            />
          )}
        </FilterBar>
      )}
      {isSearch && list.total > 0 && (
        <p role="status" className="text-sm text-muted">
          {t("site.found", { count: list.total })}
        </p>
      )}
      <Stack className="mt-8">
        {list.total === 0 && (
          <EmptyState title={t(isSearch ? "site.noMatch" : "site.noAbstracts")}>
            {t(isSearch ? "site.noMatchHint" : "site.comeBack")}
          </EmptyState>
        )}
        {[...groupBy(list.rows, ({ format }) => format)].map(([format, members]) => (
          <Section key={format} title={t(`proceedings.parts.${format}`)}>
            <AbstractList abstracts={members} base={base} />
          </Section>
        ))}
      </Stack>
      <Pagination list={list} query={query} />
    </div>
  );
});
