import type { FileContent } from "@/lib/core/bytes/file-content";
import { notPossible } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { parseLine } from "@/lib/core/markup/parse";
import { inlinesTypst } from "@/lib/core/markup/typst";
import { shortByline } from "@/lib/core/text/byline";
import { groupBy } from "@/lib/core/text/group-by";
import { formatClocks, formatDay } from "@/lib/core/time/format";
import { presentersOf } from "@/lib/features/submissions/schema/presenters";
import type { Scope } from "@/lib/platform/access/scope";
import { TypstCode, type TypstValue, typstCall, typstProject, typstValue } from "@/lib/platform/pdf/source";
import { typeset } from "@/lib/platform/pdf/typeset";
import { getDraftState } from "../releases";
import { describeTimetable, type ItemView } from "../views";

/** Door signs (a page for each room and day) or chairs' sheets (one for each session), of the published programme if there is one. */
export async function printSheets(scope: Scope, kind: "doors" | "chairs"): Promise<FileContent> {
  const { draft, release } = await getDraftState(scope);
  const { name, accent, slug, country } = scope.conference;
  const locale = pickLocale(scope.conference.locale);
  const t = translator(locale);
  const items = (await describeTimetable(scope, release?.timetable ?? draft)).flatMap((day) => day.items);
  const described = (item: ItemView): TypstValue => ({
    time: formatClocks(item),
    title: item.number === null ? item.title : t("programme.numbered", { number: item.number, title: item.title }),
    chair: item.chair && t("programme.chairedBy", { name: item.chair }),
    talks: item.talks.map((talk) => ({
      start: item.kind === "posters" ? "" : talk.start,
      length:
        item.kind === "posters"
          ? ""
          : t("programme.sheets.until", { end: talk.end ?? "", minutes: talk.offsets[1] - talk.offsets[0] }),
      title: new TypstCode(inlinesTypst(parseLine(talk.title).children)),
      presenter: presentersOf(talk.authors)
        .map(({ fullName }) => fullName)
        .join(", "),
      authors: talk.authors.length > 1 ? shortByline(talk.authors.map((author) => author.name)) : "",
    })),
  });
  const dayOf = ({ date }: ItemView): string => formatDay(date, locale, "weekday");
  const doors = [
    ...groupBy(
      items.filter(({ room, talks }) => room || talks.length > 0),
      (item) => `${item.room || item.where}\n${item.date}`,
    ),
  ].sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
  const pages =
    kind === "doors"
      ? doors.map(([key, own]) =>
          typstCall("door-sign", key.split("\n")[0] ?? "", dayOf(own[0] as ItemView), own.map(described)),
        )
      : items
          .filter(({ talks }) => talks.length > 0)
          .map((item) =>
            typstCall(
              "chair-sheet",
              [dayOf(item), item.where].filter(Boolean).join(" · "),
              described(item),
              t("programme.sheets.present"),
            ),
          );
  if (pages.length === 0) throw notPossible("programme.sheets.nothing");
  const settings = {
    title: name,
    lang: locale,
    accent,
    paper: country === "US" || country === "CA" ? "us-letter" : "a4",
  };
  const { content } = await typeset(
    typstProject(
      "features/programme/templates/sheets.typ",
      `#show: sheets.with(${typstValue(settings)})\n${pages.join("")}`,
    ),
  );
  return { name: `${slug}-${kind}.pdf`, mediaType: "application/pdf", content };
}
