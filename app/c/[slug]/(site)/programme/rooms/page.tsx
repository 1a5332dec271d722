import { conferencePage } from "@/app/_request/page";
import { RichLine } from "@/components/markup/rendered";
import { RoomGrid } from "@/components/programme/room-grid";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/notice";
import { renderLine } from "@/lib/core/markup/html";
import { formatClocks, formatDay } from "@/lib/core/time/format";
import { today } from "@/lib/core/time/wall-clock";
import { browseProgramme } from "@/lib/features/programme/queries/browse";
import { listRooms } from "@/lib/features/programme/queries/draft";
import { withCancelled } from "@/lib/features/programme/queries/views";
import { dayGrid } from "@/lib/features/programme/schema/grid";
import { roomNames } from "@/lib/features/programme/schema/plan";
import { presentersOf } from "@/lib/features/submissions/schema/presenters";
import { ProgrammeHeader } from "../header";

export default conferencePage(async ({ scope, query, base, t, locale }) => {
  const [{ days, isPublished, zone }, known] = await Promise.all([
    browseProgramme(scope, {}),
    listRooms(scope.conference.id),
  ]);
  const day = days.find(({ date }) => date === (query.day ?? today(zone))) ?? days[0];
  const rooms = roomNames(day?.items ?? [], known).filter((name) => day?.items.some(({ room }) => room === name));
  return (
    <>
      <ProgrammeHeader base={base} isPublished={isPublished} hasRooms lead={t("programme.localTimes", { zone })} />
      <nav aria-label={t("programme.fields.date")} className="mb-4 flex flex-wrap gap-2">
        {days.map(({ date }) => (
          <ButtonLink
            key={date}
            small
            href={`?day=${date}`}
            aria-current={date === day?.date ? "date" : undefined}
            variant={date === day?.date ? "primary" : "secondary"}
            className="print:not-aria-[current]:hidden"
          >
            {formatDay(date, locale, "shortDay")}
          </ButtonLink>
        ))}
      </nav>
      {day && (
        <RoomGrid
          label={formatDay(day.date, locale, "weekday")}
          grid={dayGrid(day.items, rooms)}
          elsewhere={t("programme.elsewhere")}
        >
          {(item) => (
            <article className={`min-w-0 rounded-md px-3 py-2 ${item.talks.length > 0 ? "border bg-card" : "bg-wash"}`}>
              <p className="text-xs text-muted tabular-nums">
                {formatClocks(item)}{" "}
                {item.room ? <span className="sr-only">{item.room}</span> : item.where && `· ${item.where}`}
              </p>
              <h2 className={item.talks.length > 0 ? "font-serif text-lg leading-snug font-semibold" : "text-sm"}>
                {item.number === null
                  ? item.title
                  : t("programme.numbered", { number: item.number, title: item.title })}
              </h2>
              {withCancelled(item).map((talk) => (
                <Link
                  key={talk.submissionId}
                  href={`${base}/abstracts/${talk.number}`}
                  className="mt-2 block text-sm leading-snug hover:text-accent"
                >
                  <RichLine
                    html={renderLine(talk.title)}
                    className={`font-serif text-[0.9375rem] ${talk.isCancelled ? "text-muted line-through" : ""}`}
                  />{" "}
                  {talk.isCancelled && <Badge tone="bad">{t("programme.cancelled")}</Badge>}
                  <span className="block text-xs text-muted">
                    {[item.kind !== "posters" && talk.start, ...presentersOf(talk.authors).map(({ name }) => name)]
                      .filter(Boolean)
                      .join(" · ")}
                  </span>
                </Link>
              ))}
            </article>
          )}
        </RoomGrid>
      )}
    </>
  );
});
