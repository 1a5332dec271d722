// A programme with a row for each session or for each talk. It changes the draft, and never removes an item.

import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { type Phrase, say } from "@/lib/core/i18n/translate";
import { plainLine } from "@/lib/core/markup/html";
import { DATE_ORDERS, type DateOrder, readTime } from "@/lib/core/sheets/dates";
import { type Cell, isBlank } from "@/lib/core/sheets/grid";
import { readWhole } from "@/lib/core/sheets/numbers";
import { cleanLine } from "@/lib/core/text/clean";
import { eachDay } from "@/lib/core/time/wall-clock";
import { PeopleIndex } from "@/lib/features/people/commands/people-index";
import { lockProgramme, writePatch } from "@/lib/features/programme/commands/draft";
import { mayEditProgramme } from "@/lib/features/programme/policy";
import { loadItems } from "@/lib/features/programme/queries/draft";
import { HOLDS_TALKS, type ItemKind, itemFields } from "@/lib/features/programme/schema/input";
import { type PlanItem, patchBetween } from "@/lib/features/programme/schema/plan";
import { allOf, isNotArchived } from "@/lib/platform/access/permission";
import { hasRole } from "@/lib/platform/access/scope";
import { KINDS_OF_ITEM } from "@/lib/workflows/exchange/shared/items";
import { type AuthorsReader, authorsReader } from "../authors";
import { columnOf, differing, type Finding, type Importer, type Run } from "../importer";
import { type Block, dayAmong, minutesBetween, type Placed, placeRows, type Row } from "./blocks";
import { columns, type Field } from "./columns";
import { areTwins, itemOf, likelyKind, matchItems, minutesOf } from "./items";
import { Settings } from "./settings";
import { type Talk, TalkIndex } from "./talks";

type Values = Record<Field, Cell>;

const NO_PERSON = {
  givenName: "",
  familyName: "",
  secondFamilyName: "",
  name: "",
  email: "",
  affiliation: "",
  country: "",
};

/** The order under which more of the days are the conference's. */
function dateOrderIn(cells: Cell[], dayOf: (cell: Cell, order: DateOrder) => string | undefined): DateOrder | null {
  const [first = [], second = []] = DATE_ORDERS.map((order) => [...new Set(cells)].map((cell) => dayOf(cell, order)));
  const lead = first.filter(Boolean).length - second.filter(Boolean).length;
  return lead < 0 ? "monthFirst" : lead > 0 || first.join() === second.join() ? "dayFirst" : null;
}

function minutesIn(cell: Cell): number | null {
  if (isBlank(cell)) return null;
  const time = /:/.test(String(cell)) ? readTime(cell) : null;
  const minutes = time ? minutesBetween("00:00", time) : readWhole(String(cell).replace(/ ?(min\w*\.?|['′])$/i, ""));
  if (minutes === null || minutes > 1440) throw invalidField("minutes", "errors.number");
  return minutes;
}

class ProgrammeReader {
  private readonly written = new Map<Block, PlanItem>();
  private readonly scheduled = new Map<string, number>();

  constructor(
    private readonly run: Run,
    private readonly before: PlanItem[],
    private readonly matches: Map<Block, PlanItem>,
    private readonly talks: TalkIndex,
    private readonly settings: Settings,
    private readonly readAuthors: AuthorsReader,
    private readonly hasMinutes: boolean,
  ) {}

  private talksIn(values: Values, kind: string, finding: Finding): Talk[] {
    if (values.talks !== "") return this.talks.listed(String(values.talks));
    const [number, title] = [String(values.number), cleanLine(String(values.title))];
    const talk = this.talks.find("title", number, title);
    if (talk) return [talk];
    if (!this.run.choices.addTalks || !title || values.authors === "")
      throw invalidField(title ? "title" : "number", "imports.problems.noTalk", {
        value: (title || number).slice(0, 80),
      });
    if (!hasRole(this.run.scope, "chair")) throw invalidField("title", "reviews.mainChairsOnly");
    const authors = this.readAuthors({ ...NO_PERSON, authors: values.authors });
    finding.people = authors;
    finding.notes?.push({ key: "imports.kept.newTalk" });
    return [this.talks.add(title, authors, kind === "posters" ? "poster" : kind === "invited" ? "invited" : "talk")];
  }

  take(values: Values, row: Row, placed: Placed): Finding {
    // These were read when the rows were placed.
    void [values.day, values.start, values.end, values.room, values.session];
    if (placed.fault) throw placed.fault;
    const { block, isTalk } = placed;
    const old = this.matches.get(block);
    const isFirst = !this.written.has(block);
    const item = this.written.get(block) ?? itemOf(block, old);
    const notes: Phrase[] = [];
    const finding: Finding = { label: "", outcome: "add", notes };
    const kind = values.kind as ItemKind | "";
    const talks = isTalk ? this.talksIn(values, kind, finding) : [];
    if (!isTalk && values.session === "") void values.title;
    if (isFirst) {
      item.kind = kind || (old?.kind ?? likelyKind(item.title, talks[0], block.rows.length > 1));
      item.title ||=
        isTalk || kind
          ? say(pickLocale(this.run.scope.conference.locale), { key: `programme.kinds.${item.kind}` })
          : "";
      if (!item.title) throw invalidField("session", "errors.required");
      if (isTalk || block.rows.length > 1) item.talks = [];
      this.written.set(block, item);
    }
    if (isTalk && !HOLDS_TALKS.includes(item.kind)) throw invalidField("kind", "programme.hasTalks");
    this.settings.apply(item, values, notes);
    parseInput(itemFields, item);

    const minutes = talks.length === 1 ? minutesIn(values.minutes) : null;
    for (const talk of talks) {
      const earlier = this.scheduled.get(talk.id);
      if (earlier) throw invalidField("title", "imports.problems.talkTwice", { number: talk.number, row: earlier });
      this.scheduled.set(talk.id, row.number);
      const kept = old?.talks.find(({ id }) => id === talk.id)?.minutes ?? null;
      const isTimed = placed.start !== null && placed.start !== block.start;
      item.talks.push({
        id: talk.id,
        minutes:
          minutesOf(placed, talk, !this.hasMinutes && values.talks === "") ??
          minutes ??
          (isTimed || this.hasMinutes ? null : kept),
      });
    }
    const when = `${block.date} ${placed.start ?? block.start}${placed.end ? `–${placed.end}` : ""}`;
    const what = talks.map(({ number, title }) => `#${number} ${plainLine(title)}`).join("; ");
    finding.label = [when, item.room, item.title, what].filter(Boolean).join(" · ");
    return old ? this.compared(finding, old, item, placed, talks) : finding;
  }

  private compared(finding: Finding, old: PlanItem, item: PlanItem, placed: Placed, talks: Talk[]): Finding {
    const isOf = (at: number): boolean => placed.block.rows.at(at) === placed;
    const slotOf = ({ talks: slots }: PlanItem, id: string): string =>
      `${slots.findIndex((slot) => slot.id === id)} ${slots.find((slot) => slot.id === id)?.minutes}`;
    const dropped = isOf(-1) ? old.talks.filter(({ id }) => !item.talks.some((slot) => slot.id === id)).length : 0;
    if (dropped > 0) finding.notes?.push({ key: "imports.kept.dropped", values: { count: dropped } });
    const fields = { day: "date", start: "start", end: "end", room: "room", session: "title", kind: "kind" } as const;
    const all = { ...fields, place: "placeId", chair: "chairId", sessionNumber: "number" } as const;
    const changed = differing({
      ...Object.fromEntries(Object.entries(all).map(([field, key]) => [field, old[key] !== item[key]])),
      talks: dropped > 0 || talks.some(({ id }) => slotOf(old, id) !== slotOf(item, id)),
    });
    return { ...finding, changed, outcome: changed.length > 0 ? "change" : "skip" };
  }

  async save(roster: PeopleIndex): Promise<void> {
    const { tx, scope } = this.run;
    await this.talks.save(roster);
    await this.settings.save();
    const ids = new Set([...this.written.values()].map(({ id }) => id));
    const others = this.before
      .filter(({ id }) => !ids.has(id))
      .map((item) => ({ ...item, talks: item.talks.filter(({ id }) => !this.scheduled.has(id)) }));
    const listed = [...this.written].map(([block, item]) =>
      // An item whose rows list no talks keeps its own, unless they go elsewhere.
      item.talks === this.matches.get(block)?.talks
        ? { ...item, talks: item.talks.filter(({ id }) => !this.scheduled.has(id)) }
        : item,
    );
    await writePatch(tx, scope.conference.id, patchBetween(this.before, [...others, ...listed]));
  }
}

export const programmeImporter: Importer<Field> = {
  columns,
  needs: [["day"], ["start"], ["session", "title", "talks", "number"]],
  fillsDown: ["day"],
  notations: ["dateOrder", "authorOrder"],
  maxRows: 20_000,
  allowed: (scope) => allOf(mayEditProgramme(scope), isNotArchived(scope)),

  async open(run, sheet) {
    const { tx, scope, choices } = run;
    const { id: conferenceId, startDate, endDate } = scope.conference;
    await lockProgramme(tx, conferenceId);
    const before = await loadItems(tx, conferenceId);
    const days = [...new Set([...eachDay(startDate, endDate), ...before.map(({ date }) => date)])].sort();
    const dayOf = (cell: Cell, order: DateOrder): string | undefined => dayAmong(cell, order, days, startDate);
    const order = choices.dateOrder ?? dateOrderIn(columnOf(sheet, "day"), dayOf);
    const dates = new Map([...new Set(columnOf(sheet, "day"))].map((cell) => [cell, dayOf(cell, order ?? "dayFirst")]));
    const bylines = choices.addTalks ? columnOf(sheet, "authors").map((authors) => ({ authors, email: "" })) : [];
    const readAuthors = authorsReader(bylines, choices.authorOrder);
    const [roster, talks] = [await PeopleIndex.of(tx, conferenceId), await TalkIndex.of(run)];

    // A title that is no submission's names a break or the like, unless its row has authors or a session.
    const isTalk = ({ values: { talks: list, number, title, authors, session } }: Row): boolean =>
      list !== "" ||
      (title === ""
        ? number !== ""
        : talks.withTitle(String(title)).length > 0 ||
          (!KINDS_OF_ITEM.read(String(title)) && `${authors}${number}${session}` !== ""));
    const homes = new Map(before.flatMap((item) => item.talks.map(({ id }) => [id, item])));
    const homeOf = ({ values }: Row): PlanItem | undefined => homes.get(talks.withNumber(values.number)?.id ?? "");
    const placed = placeRows(sheet.rows, {
      dayOf: (cell) => dates.get(cell),
      hasTalks: isTalk,
      // With both of these columns, as in our export, the times are the sessions'.
      hasSessionTimes: "sessionNumber" in sheet.mapping && "minutes" in sheet.mapping,
      areInTwins: (first, second) =>
        isTalk(first)
          ? areTwins(homeOf(first), homeOf(second))
          : before.some((item) => item.talks.length === 0 && areTwins(item, homeOf(second))),
    });
    const matches = matchItems([...new Set([...placed.values()].map(({ block }) => block))], before);
    const settings = await Settings.of(run, roster);
    const reader = new ProgrammeReader(
      run,
      before,
      matches,
      talks,
      settings,
      readAuthors ?? (() => []),
      "minutes" in sheet.mapping,
    );
    return {
      questions: [...(order ? [] : (["dateOrder"] as const)), ...(readAuthors ? [] : (["authorOrder"] as const))],
      vocabularies: { kind: KINDS_OF_ITEM },
      groupOf: (row) => placed.get(row)?.block,
      take: (values, row) => reader.take(values, row, placed.get(row) as Placed),
      save: () => reader.save(roster),
    };
  },
};
