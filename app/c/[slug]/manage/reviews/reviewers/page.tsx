import type { ReactNode } from "react";
import { conferencePage } from "@/app/_request/sensitive";
import { FilterBar } from "@/components/dashboard/filter-bar";
import { TableDownloads } from "@/components/exchange/table-downloads";
import { PeopleTable } from "@/components/mail/people-table";
import { Bar } from "@/components/reviews/bar-chart";
import { FormDialog } from "@/components/shell/form-dialog";
import { ActionButton } from "@/components/ui/action-button";
import { Choices, TextField } from "@/components/ui/fields";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/notice";
import { EmptyState } from "@/components/ui/section";
import { Pagination } from "@/components/ui/table";
import { mayMail } from "@/lib/features/mail/policy";
import { mayConfigure } from "@/lib/features/reviews/policy/roles";
import { listChairedTracks } from "@/lib/features/reviews/queries/chairing";
import { listReviewers, type ReviewerRow } from "@/lib/features/reviews/queries/progress";
import { remind, saveLimits } from "../actions";
import { ReviewingHeader } from "../header";

export default conferencePage(async ({ scope, query, slug, base, t, locale }) => {
  const [list, tracks] = await Promise.all([listReviewers(scope, query), listChairedTracks(scope)]);
  const signed = new Intl.NumberFormat(locale, {
    signDisplay: "exceptZero",
    minimumFractionDigits: 1,
    maximumFractionDigits: 1,
  });

  const who = (row: ReviewerRow): ReactNode => {
    const notes = [
      row.affiliation,
      row.minLoad !== null && t("reviews.people.atLeast", { count: row.minLoad }),
      row.maxLoad !== null && t("reviews.people.atMost", { count: row.maxLoad }),
      ...tracks.filter(({ value }) => row.trackIds.includes(value)).map(({ label }) => label),
      !row.isExternal && !row.hasExpertise && t("reviews.people.noExpertise"),
    ];
    return (
      <>
        <span className="font-medium">{row.name}</span>{" "}
        {row.isExternal && <Badge>{t("reviews.outsiders.badge")}</Badge>}
        <span className="block text-xs text-muted">{notes.filter(Boolean).join(" · ")}</span>
      </>
    );
  };
  const progress = ({ done, assigned, outstanding }: ReviewerRow): ReactNode => (
    <div className="grid gap-1">
      <span className="whitespace-nowrap tabular-nums">
        {done} / {assigned}
      </span>
      <Bar share={done / (assigned || 1)} />
      <span className="flex flex-wrap text-xs">
        {outstanding.map((number) => (
          <Link key={number} href={`${base}/manage/reviews/${number}`} className="link min-w-7 py-1">
            #{number}
          </Link>
        ))}
      </span>
    </div>
  );
  const tools = (row: ReviewerRow): ReactNode => (
    <div className="flex flex-wrap justify-end gap-1 whitespace-nowrap">
      {row.outstanding.length > 0 && (
        <ActionButton
          small
          label={t("reviews.people.remindNamed", { name: row.name })}
          action={remind.bind(null, slug, row.id)}
        >
          {t("reviews.people.remind")}
        </ActionButton>
      )}
      {mayConfigure(scope).ok && !row.isExternal && (
        <FormDialog
          small
          variant="quiet"
          face={t("reviews.people.limits")}
          title={t("reviews.people.limitsOf", { name: row.name })}
          action={saveLimits.bind(null, slug, row.id)}
        >
          <p className="text-sm text-muted">{t("reviews.people.limitsHint")}</p>
          {(["minLoad", "maxLoad"] as const).map((name) => (
            <TextField
              key={name}
              name={name}
              type="number"
              min={0}
              label={t(`reviews.assign.${name}`)}
              defaultValue={row[name] ?? ""}
              optional
            />
          ))}
          {tracks.length > 0 && (
            <Choices
              name="trackIds"
              label={t("reviews.people.tracks")}
              options={tracks}
              defaultValue={row.trackIds}
              multiple
              inline
            />
          )}
        </FormDialog>
      )}
    </div>
  );

  return (
    <>
      <ReviewingHeader scope={scope}>
        {list.behind > 0 && (
          <ActionButton action={remind.bind(null, slug, null)} confirm={t("reviews.people.remindConfirm")}>
            {t("reviews.people.remindAll", { count: list.behind })}
          </ActionButton>
        )}
      </ReviewingHeader>
      <FilterBar label={t("reviews.people.search")} q={query.q} />
      {list.total === 0 ? (
        <EmptyState title={t("reviews.noMatch")} />
      ) : (
        <PeopleTable
          mayWrite={mayMail(scope).ok}
          personOf={(row) => row}
          label={t("reviews.tabs.reviewers")}
          rows={list.rows}
          rowKey={(row) => row.id}
          columns={[
            { header: t("reviews.reviewer"), cell: who },
            { header: t("reviews.written"), cell: progress, className: "md:w-48" },
            { header: t("reviews.people.bids"), cell: (row) => row.bids, numeric: true, secondary: true },
            { header: t("reviews.rules.kinds.declined"), cell: (row) => row.declined, numeric: true, secondary: true },
            {
              header: t("reviews.people.leniency"),
              cell: ({ leniency }) => (leniency === null ? "–" : signed.format(leniency)),
              numeric: true,
              secondary: true,
            },
            { header: <span className="sr-only">{t("ui.edit")}</span>, cell: tools },
          ]}
        />
      )}
      <Pagination list={list} query={query} />
      <p className="mt-6 max-w-2xl text-sm leading-relaxed text-muted">{t("reviews.people.explanation")}</p>
      <TableDownloads slug={slug} table="reviewers" query={query} />
      <TableDownloads slug={slug} table="bids" />
    </>
  );
});
