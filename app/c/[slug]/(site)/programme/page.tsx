import { conferencePage } from "@/app/_request/page";
import { FilterBar } from "@/components/dashboard/filter-bar";
import { DayList } from "@/components/programme/day-list";
import { NowAndNext } from "@/components/programme/now-and-next";
import { OwnZoneLink } from "@/components/programme/reader-tools";
import { AgendaLink, StarProvider } from "@/components/programme/stars";
import { buttonClass } from "@/components/ui/button";
import { SelectField } from "@/components/ui/fields";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { EmptyState } from "@/components/ui/section";
import { withQuery } from "@/components/ui/table";
import { formatDay } from "@/lib/core/time/format";
import { browseProgramme } from "@/lib/features/programme/queries/browse";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { syncStars } from "./actions";
import { ProgrammeHeader } from "./header";

export default conferencePage(async ({ scope, actor, query, slug, base, t, locale }) => {
  const { days, isPublished, rooms, tracks, zone, now, next } = await browseProgramme(scope, query);
  const path = `${base}/programme`;
  const isLocal = zone === scope.conference.timeZone;
  const feed = query.agenda && absoluteUrl(`${path}/calendar.ics${withQuery({}, { agenda: query.agenda })}`);
  const filters = [
    { name: "room", label: t("programme.fields.room"), names: rooms },
    { name: "track", label: t("submissions.fields.trackId"), names: tracks },
  ].filter(({ names }) => names.length > 1);
  const lead = (
    <>
      {t(isLocal ? "programme.localTimes" : "programme.ownTimes", { zone })}{" "}
      {isLocal ? (
        <OwnZoneLink
          shownZone={zone}
          href={`${withQuery(query, { zone: undefined })}&zone=`}
          label={t("programme.showOwnTimes")}
        />
      ) : (
        <Link href={withQuery(query, { zone: undefined })} className="link print:hidden">
          {t("programme.showLocalTimes")}
        </Link>
      )}
    </>
  );
  return (
    <StarProvider slug={slug} sync={syncStars.bind(null, slug)} isSignedIn={actor.kind === "user"}>
      <div className="max-w-3xl">
        <ProgrammeHeader
          base={base}
          isPublished={isPublished}
          hasRooms={rooms.length > 1}
          title={feed ? t("programme.myAgenda") : undefined}
          lead={lead}
        >
          {!feed && <AgendaLink path={path} label={t("programme.myAgenda")} />}
        </ProgrammeHeader>
        {feed && (
          <Notice className="mb-6 print:hidden">
            <a href={feed.replace(/^https?/, "webcal")} className="font-medium underline">
              {t("programme.subscribe")}
            </a>{" "}
            {t("programme.subscribeHint")} <span className="break-all select-all">{feed}</span>
          </Notice>
        )}
        <NowAndNext now={now} next={next} base={base} />
        {isPublished && (
          <div className="mb-8 print:hidden">
            <FilterBar label={t("programme.search")} q={query.q}>
              {filters.map(({ name, label, names }) => (
                <SelectField
                  key={name}
                  name={name}
                  label={label}
                  blank={t("submissions.all")}
                  options={names.map((value) => ({ value, label: value }))}
                  defaultValue={query[name] ?? ""}
                  className="flex-[1_1_7rem]"
                />
              ))}
              {["zone", "agenda"].map(
                (name) => query[name] && <input key={name} type="hidden" name={name} value={query[name]} />,
              )}
            </FilterBar>
            <div className="flex flex-wrap gap-2">
              {days.length > 1 &&
                days.map(({ date }) => (
                  <a key={date} href={`#day-${date}`} className={buttonClass({ small: true })}>
                    {formatDay(date, locale, "shortDay")}
                  </a>
                ))}
            </div>
            {days.length === 0 && (
              <EmptyState title={t("submissions.noMatch")}>{t("submissions.noMatchHint")}</EmptyState>
            )}
          </div>
        )}
        <DayList days={days} base={base} />
        {isPublished && (
          <p className="flex flex-wrap gap-x-4 text-[0.8125rem] text-muted print:hidden">
            <span className="py-1">{t("programme.forApps")}</span>
            {["schedule.xml", "schedule.json"].map((file) => (
              <a key={file} href={`${path}/${file}`} className="link py-1">
                {file}
              </a>
            ))}
          </p>
        )}
      </div>
    </StarProvider>
  );
});
