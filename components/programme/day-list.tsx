import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { RichLine } from "@/components/markup/rendered";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/notice";
import { plainLine, renderLine } from "@/lib/core/markup/html";
import { shortByline } from "@/lib/core/text/byline";
import { formatClocks, formatDay } from "@/lib/core/time/format";
import type { DayView } from "@/lib/features/programme/queries/views";
import { withCancelled } from "@/lib/features/programme/queries/views";
import { StarButton } from "./stars";

const ROW = "grid items-baseline gap-x-4 sm:grid-cols-[6.5rem_minmax(0,1fr)]";

export function DayList({ days, base }: { days: DayView[]; base: string }): ReactNode {
  const t = useTranslations("programme");
  const locale = useLocale();
  return days.map(({ date, items }) => (
    <section key={date} id={`day-${date}`} className="mb-12">
      <h2 className="border-b border-ink pb-2 font-serif text-2xl font-semibold first-letter:uppercase">
        {formatDay(date, locale, "weekday")}
      </h2>
      <ol className="divide-y">
        {items.map((item) => (
          <li
            key={item.id}
            id={`item-${item.id}`}
            className={`break-inside-avoid-page ${item.talks.length > 0 ? "py-5" : "py-3"}`}
          >
            <div className={ROW}>
              <p
                className={`text-sm tabular-nums ${item.talks.length > 0 ? "font-semibold text-accent" : "text-muted"}`}
              >
                {formatClocks(item)}
              </p>
              <div className="flex items-start justify-between gap-3">
                <div className="min-w-0">
                  <h3
                    className={
                      item.talks.length > 0
                        ? "font-serif text-xl font-semibold"
                        : item.kind === "break"
                          ? "text-muted"
                          : "font-medium"
                    }
                  >
                    {item.number === null ? item.title : t("numbered", { number: item.number, title: item.title })}
                  </h3>
                  <p className="text-[0.8125rem] text-muted">
                    {[item.where, item.chair && t("chairedBy", { name: item.chair })].filter(Boolean).join(" · ")}
                  </p>
                </div>
                {item.kind !== "break" && <StarButton id={item.id} label={t("star", { title: item.title })} />}
              </div>
            </div>
            {item.talks.length + item.cancelled.length > 0 && (
              <ol className="mt-3 grid gap-3">
                {withCancelled(item).map((talk) => (
                  <li key={talk.submissionId} className={`${ROW} grid-cols-[2.5rem_minmax(0,1fr)]`}>
                    <p className="text-[0.8125rem] text-muted tabular-nums">{item.kind !== "posters" && talk.start}</p>
                    <div className="flex items-start justify-between gap-3">
                      <div className="min-w-0">
                        <Link
                          href={`${base}/abstracts/${talk.number}`}
                          className="font-serif text-[1.0625rem] leading-snug hover:text-accent hover:underline"
                        >
                          <RichLine
                            html={renderLine(talk.title)}
                            className={talk.isCancelled ? "text-muted line-through" : undefined}
                          />
                        </Link>{" "}
                        {talk.isCancelled && <Badge tone="bad">{t("cancelled")}</Badge>}
                        <p className="text-[0.8125rem] text-muted">
                          {shortByline(talk.authors.map(({ name }) => name))}
                        </p>
                      </div>
                      <StarButton id={talk.submissionId} label={t("star", { title: plainLine(talk.title) })} />
                    </div>
                  </li>
                ))}
              </ol>
            )}
          </li>
        ))}
      </ol>
    </section>
  ));
}
