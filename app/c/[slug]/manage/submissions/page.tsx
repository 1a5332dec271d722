import { conferencePage } from "@/app/_request/page";
import { FilterBar } from "@/components/dashboard/filter-bar";
import { TableDownloads } from "@/components/exchange/table-downloads";
import { FormDialog } from "@/components/shell/form-dialog";
import { BulkForm } from "@/components/submissions/bulk-form";
import { TeamTable } from "@/components/submissions/team-table";
import { ButtonLink } from "@/components/ui/button";
import { ClientMessages } from "@/components/ui/client-messages";
import { type Option, SelectField, TextField } from "@/components/ui/fields";
import { EmptyState } from "@/components/ui/section";
import { Pagination, withQuery } from "@/components/ui/table";
import { formatDay } from "@/lib/core/time/format";
import { today } from "@/lib/core/time/wall-clock";
import { listKinds, listTopics, listTracks } from "@/lib/features/conferences/queries";
import { listSubmissions, listTags, STATUS_FILTER_NAMES } from "@/lib/features/submissions/queries/table";
import { changeMany, extend } from "./actions";
import { SubmissionsHeader } from "./header";

const TABLE_WORDS = (
  [
    "bulk",
    "confirmed",
    "extension.until",
    "fields",
    "status",
    "title",
    "untitled",
    "versions.stages",
    "withdraw",
    "withdrawConfirm",
  ] as const
).map((path) => `submissions.${path}` as const);

const asOptions = (rows: { id: string; name: string }[]): Option[] =>
  rows.map(({ id, name }) => ({ value: id, label: name }));

export default conferencePage(async ({ scope, query, slug, base, t, locale }) => {
  const list = await listSubmissions(scope, query);
  const [tags, kinds, tracks, topics] = await Promise.all([
    listTags(scope),
    listKinds(scope).then(asOptions),
    listTracks(scope).then(asOptions),
    listTopics(scope).then(asOptions),
  ]);
  const filters = [
    {
      name: "status",
      label: t("submissions.fields.status"),
      options: STATUS_FILTER_NAMES.map((value) => ({ value, label: t(`submissions.filters.${value}`) })),
    },
    { name: "kind", label: t("submissions.fields.kindId"), options: kinds },
    { name: "track", label: t("submissions.fields.trackId"), options: tracks },
    { name: "topic", label: t("submissions.fields.topic"), options: topics },
    { name: "tag", label: t("submissions.fields.tag"), options: tags.map((value) => ({ value, label: value })) },
  ].filter(({ options }) => options.length > 0);
  const rows = list.rows.map(({ updatedAt, ...row }) => ({
    ...row,
    updated: formatDay(today(scope.conference.timeZone, updatedAt), locale, "shortDay"),
  }));
  const isFiltered = query.q || filters.some(({ name }) => query[name]);
  return (
    <>
      <SubmissionsHeader scope={scope} />
      {(list.total > 0 || isFiltered) && (
        <FilterBar label={t("submissions.search")} q={query.q}>
          {filters.map((filter) => (
            <SelectField
              key={filter.name}
              {...filter}
              blank={t("submissions.all")}
              defaultValue={query[filter.name] ?? ""}
              className="flex-[0_1_8.5rem]"
            />
          ))}
        </FilterBar>
      )}
      <div className="mb-3 flex flex-wrap items-center gap-1 text-sm text-muted">
        <p className="mr-auto">{t("submissions.count", { count: list.total })}</p>
        <FormDialog small variant="quiet" title={t("submissions.extension.title")} action={extend.bind(null, slug)}>
          <TextField
            name="number"
            inputMode="numeric"
            label={t("submissions.extension.number")}
            hint={t("submissions.extension.numberHint")}
          />
          <TextField
            name="until"
            type="datetime-local"
            label={t("submissions.extension.until")}
            hint={t("submissions.extension.untilHint", { zone: scope.conference.timeZone })}
          />
        </FormDialog>
        {list.total > 0 && (
          <ButtonLink file small variant="quiet" href={`${base}/manage/submissions/files.zip${withQuery(query, {})}`}>
            {t("submissions.downloadAll")}
          </ButtonLink>
        )}
      </div>
      {list.total === 0 ? (
        <EmptyState
          title={t(isFiltered ? "submissions.noMatch" : "submissions.none")}
          action={!isFiltered && <ButtonLink href={`${base}/manage/import`}>{t("submissions.fromSheet")}</ButtonLink>}
        >
          {t(isFiltered ? "submissions.noMatchHint" : "submissions.noneHint")}
        </EmptyState>
      ) : (
        <ClientMessages of={TABLE_WORDS}>
          <BulkForm
            key={withQuery(query, {})}
            action={changeMany.bind(null, slug, query)}
            total={list.total}
            kinds={kinds}
            tracks={tracks}
          >
            <TeamTable rows={rows} base={base} query={query} />
          </BulkForm>
        </ClientMessages>
      )}
      <Pagination list={list} query={query} />
      {list.total > 0 && <TableDownloads slug={slug} table="submissions" query={query} />}
    </>
  );
});
