import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import { plainLine } from "@/lib/core/markup/html";
import { splitKeywords } from "@/lib/core/markup/import/manuscript";
import { ET_AL } from "@/lib/core/sheets/authors";
import type { Cell } from "@/lib/core/sheets/grid";
import { readWhole } from "@/lib/core/sheets/numbers";
import { PERSON_COLUMNS } from "@/lib/core/sheets/people";
import type { SheetRow } from "@/lib/core/sheets/read";
import { inEveryLanguage, type Vocabulary, vocabulary } from "@/lib/core/sheets/vocabulary";
import { fold } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import { termsOf } from "@/lib/core/text/similarity";
import { type ImportedPerson, PeopleIndex } from "@/lib/features/people/commands/people-index";
import { importSubmissions, lockSubmissionNumbers } from "@/lib/features/submissions/commands/importing";
import { mayManageSubmissions, teamSubmissions } from "@/lib/features/submissions/policy/submissions";
import { type Paper, type PaperStatus, paperInput, UNDECIDED } from "@/lib/features/submissions/schema/imported";
import { allOf, isNotArchived } from "@/lib/platform/access/permission";
import { hasRole } from "@/lib/platform/access/scope";
import type { ContributionKind } from "@/lib/platform/db/client";
import { asMarkup } from "../shared/foreign-text";
import { FORMAT_PHRASES, kindInDecision, NUMBER_HEADERS, STATUSES } from "../shared/papers";
import { authorsReader } from "./authors";
import { bylineName } from "./bylines";
import { type Finding, type Importer, sharedAddressNote, skipped, splitList, withNotes } from "./importer";
import { RepeatedRows } from "./repeated";
import { forComparing, type Stored, SubmissionChanges } from "./submission-changes";

const columns = {
  number: [
    "number",
    "id",
    "submission number",
    "paper id",
    "submission id",
    "número",
    "#",
    ...NUMBER_HEADERS,
    "nº",
    "núm",
    "nr",
  ],
  title: ["title", "paper title", "título"],
  body: ["abstract", "text", "body", "summary", "resumen", "texto"],
  authors: ["authors", "author", "author names", "speakers", "speaker", "autores", "autor", "ponente"],
  ...PERSON_COLUMNS,
  email: ["emails", "author emails", "author email", "correos", ...PERSON_COLUMNS.email],
  affiliation: ["affiliations", "afiliaciones", ...PERSON_COLUMNS.affiliation],
  keywords: ["keywords", "palabras clave"],
  topics: ["topics", "topic", "temas", "tema"],
  track: ["track", "área", "línea"],
  kind: ["kind", "type", "paper type", "submission type", "presentation type", "format", "tipo", "modalidad"],
  status: ["status", "decision", "estado", "decisión"],
};
type Field = keyof typeof columns;

const identity = (title: string, author: string): string => fold(`${title} ${author}`).replace(/\s+/g, " ");

/** Numbers alone prove nothing, since another list may count from 1 too. */
function isRenamed(stored: Stored, { title, body, authors: [first] }: Paper): boolean {
  if (fold(title) === fold(stored.title) || (body !== "" && body === stored.body)) return true;
  const [before, after] = [new Set(termsOf(stored.title)), new Set(termsOf(title))];
  const shared = [...after].filter((term) => before.has(term)).length;
  const isTheirs = first && stored.authors.some((seat) => fold(bylineName(seat)) === fold(fullName(first)));
  return Boolean(isTheirs) && shared * 2 > Math.max(before.size, after.size);
}

/** By name, or else by a usual word for its format if no other kind has that format. */
function kindsVocabulary(kinds: ContributionKind[]): Vocabulary {
  return vocabulary(
    kinds.map(({ id, ref, name, format }) => {
      const isOnly = kinds.filter((kind) => kind.format === format).length === 1;
      const usual = [...FORMAT_PHRASES[format], ...inEveryLanguage(`conferences.kinds.${format}`)];
      return { value: id, label: name, phrases: [ref, ...(isOnly ? usual : [])] };
    }),
  );
}

/** Our own export holds our markup already. */
const isOwnExport = (header: string[]): boolean =>
  ["Number", "Emails", "Tags", "Submitted"].every((name) => header.includes(name));

function paperIn(values: Record<Field, Cell>, authors: ImportedPerson[], markup: (cell: Cell) => string): Paper {
  const number = values.number === "" ? 1 : readWhole(values.number);
  if (number === null) throw invalidField("number", "errors.number");
  return parseInput(paperInput, {
    ...{ number, title: markup(values.title), body: markup(values.body) },
    track: String(values.track),
    authors: authors.map((author, at) => ({ ...author, isPresenter: at === 0, isContact: at === 0 })),
    keywords: splitKeywords(String(values.keywords).replaceAll("|", ";")),
    topics: splitList(values.topics),
  });
}

export const submissionsImporter: Importer<Field> = {
  columns,
  needs: [["title"], ["authors", "familyName", "name"]],
  notations: ["authorOrder"],
  maxRows: 20_000,
  allowed: (scope) => allOf(mayManageSubmissions(scope), isNotArchived(scope)),

  async open(run, { rows, header, mapping }) {
    const { tx, scope, choices } = run;
    const conferenceId = scope.conference.id;
    const lastNumber = await lockSubmissionNumbers(tx, conferenceId);
    const kinds = await tx.contributionKind.findMany({ where: { conferenceId }, orderBy: { position: "asc" } });
    const known = await tx.submission.findMany({
      where: teamSubmissions(scope),
      include: forComparing,
      orderBy: { number: "desc" },
    });
    const byNumber = new Map(known.map((one) => [one.number, one]));
    const byIdentity = new Map(
      known.map((one) => [identity(one.title, one.authors.slice(0, 1).map(bylineName).join()), one]),
    );
    const numbered = await tx.submission.findMany({ where: { conferenceId }, select: { number: true } });
    const taken = new Set(numbered.map(({ number }) => number));
    let last = rows.reduce((most, { values }) => Math.max(most, readWhole(values.number) ?? 0), lastNumber);
    const changes = await SubmissionChanges.of(run);
    const seen = new RepeatedRows();
    const papers: Paper[] = [];

    const roster = await PeopleIndex.of(tx, conferenceId);
    const readAuthors = authorsReader(
      rows.map(({ values }) => values),
      choices.authorOrder,
    );
    const markup = isOwnExport(header) ? String : (cell: Cell): string => asMarkup(String(cell), "markdown");

    const kindWords = kindsVocabulary(kinds);

    async function take(values: Record<Field, Cell>, { cells }: SheetRow<Field>): Promise<Finding> {
      const listed = readAuthors?.(values) ?? [];
      const people = listed.map((author) => roster.withOwnAddress(author));
      const notes = people.flatMap((author, at) => sharedAddressNote(listed[at] ?? author, author));
      const paper = paperIn(values, people, markup);
      const acceptedAs = values.status === "accepted" ? kindInDecision(String(cells[mapping.status ?? -1])) : "";
      const [label, kindId] = [
        plainLine(paper.title),
        (acceptedAs && kindWords.read(acceptedAs)) || String(values.kind) || null,
      ];
      if (acceptedAs && !kindWords.read(acceptedAs))
        notes.push({ key: "imports.kept.unknownKind", values: { kind: acceptedAs } });
      if (ET_AL.test(String(values.authors))) notes.push({ key: "imports.kept.etAl" });
      const key = identity(paper.title, paper.authors.slice(0, 1).map(fullName).join());
      const underNumber = values.number === "" ? undefined : byNumber.get(paper.number);
      const stored = underNumber && isRenamed(underNumber, paper) ? underNumber : byIdentity.get(key);
      if (seen.isRepeat(stored?.id ?? key, values)) return skipped(label, "imports.kept.repeated");

      const given = (values.status || null) as PaperStatus | null;
      if (stored)
        return { ...withNotes(await changes.take(stored, { ...paper, kindId, status: given }), notes), people };

      const status = given ?? "submitted";
      if (!UNDECIDED.includes(status) && !hasRole(scope, "chair"))
        throw invalidField("status", "reviews.mainChairsOnly");
      const number = values.number === "" ? ++last : paper.number;
      if (taken.has(number)) throw invalidField("number", "imports.problems.numberTaken", { number });
      taken.add(number);
      papers.push({ ...paper, number, status, kind: kinds.find(({ id }) => id === kindId)?.ref ?? "" });
      return { label, outcome: "add", people, notes };
    }

    return {
      take,
      questions: readAuthors ? [] : ["authorOrder"],
      vocabularies: { status: STATUSES, kind: kindWords },
      async save() {
        await changes.save();
        // Changed bylines may have added people.
        await importSubmissions(tx, conferenceId, await PeopleIndex.of(tx, conferenceId), papers);
      },
    };
  },
};
