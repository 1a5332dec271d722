import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import { splitKeywords } from "@/lib/core/markup/import/manuscript";
import type { Cell } from "@/lib/core/sheets/grid";
import { readWhole } from "@/lib/core/sheets/numbers";
import { PERSON_COLUMNS } from "@/lib/core/sheets/people";
import { fold } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import { termsOf } from "@/lib/core/text/similarity";
import { type ImportedPerson, PeopleIndex } from "@/lib/features/people/commands/people-index";
import { importSubmissions, lockSubmissionNumbers } from "@/lib/features/submissions/commands/importing";
import { mayManageSubmissions, teamSubmissions } from "@/lib/features/submissions/policy/submissions";
import { PAPER_STATUSES, type Paper, paperInput } from "@/lib/features/submissions/schema/imported";
import { allOf, isNotArchived } from "@/lib/platform/access/permission";
import { hasRole } from "@/lib/platform/access/scope";
import type { ContributionKind } from "@/lib/platform/db/client";
import { readStatus, splitAuthors } from "../shared/papers";
import { bylineName } from "./bylines";
import { type Importer, personIn, splitList, unknownValue } from "./importer";
import { forComparing, type Stored, SubmissionChanges } from "./submission-changes";

const columns = {
  number: ["number", "id", "submission number", "paper id", "submission id", "número", "#"],
  title: ["title", "paper title", "título"],
  body: ["abstract", "text", "body", "summary", "resumen", "texto"],
  authors: ["authors", "author", "author names", "speakers", "speaker", "autores", "autor", "ponente"],
  ...PERSON_COLUMNS,
  email: ["emails", "author emails", "author email", "correos", ...PERSON_COLUMNS.email],
  affiliation: ["affiliations", "afiliaciones", ...PERSON_COLUMNS.affiliation],
  keywords: ["keywords", "palabras clave"],
  topics: ["topics", "topic", "temas", "tema"],
  track: ["track", "área", "línea"],
  kind: ["kind", "type", "format", "tipo", "modalidad"],
  status: ["status", "decision", "estado", "decisión"],
};
type Field = keyof typeof columns;

/** Addresses and affiliations follow the authors' order. A lone affiliation is everyone's. */
function authorsIn(values: Record<Field, Cell>): ImportedPerson[] {
  if (values.authors === "") return [personIn(values)];
  const names = splitAuthors(String(values.authors));
  const emails = String(values.email).split(/[;,\n]/);
  const places = String(values.affiliation).split(/[;\n]/);
  if (emails.length > 1 && emails.length !== names.length) throw invalidField("email", "imports.problems.onePerAuthor");
  if (places.length > 1 && places.length !== names.length && names.length > 1)
    throw invalidField("affiliation", "imports.problems.onePerAuthor");
  return names.map((name, at) =>
    personIn({
      ...{ name, givenName: "", familyName: "", secondFamilyName: "", email: emails[at] ?? "" },
      affiliation: places.length === names.length ? (places[at] ?? "") : values.affiliation,
      country: at === 0 ? values.country : "",
    }),
  );
}

const identity = (title: string, author: string): string => fold(`${title} ${author}`).replace(/\s+/g, " ");

/** Numbers alone prove nothing, since another list may count from 1 too. */
function isRenamed(stored: Stored, { title, body, authors: [first] }: Paper): boolean {
  if (fold(title) === fold(stored.title) || (body !== "" && body === stored.body)) return true;
  const [before, after] = [new Set(termsOf(stored.title)), new Set(termsOf(title))];
  const shared = [...after].filter((term) => before.has(term)).length;
  const isTheirs = first && stored.authors.some((seat) => fold(bylineName(seat)) === fold(fullName(first)));
  return Boolean(isTheirs) && shared * 2 > Math.max(before.size, after.size);
}

function kindIn(cell: Cell, kinds: ContributionKind[]): string | null {
  if (cell === "") return null;
  const kind = kinds.find(({ ref, name }) => [fold(ref), fold(name)].includes(fold(String(cell))));
  if (kind) return kind.id;
  throw unknownValue(
    "kind",
    cell,
    kinds.map(({ name }) => name),
  );
}

function paperIn(values: Record<Field, Cell>): Paper {
  const number = values.number === "" ? 1 : readWhole(values.number);
  if (number === null) throw invalidField("number", "errors.number");
  return parseInput(paperInput, {
    ...{ number, title: String(values.title), body: String(values.body) },
    ...{ track: String(values.track), kind: String(values.kind) },
    authors: authorsIn(values).map((author, at) => ({ ...author, isPresenter: at === 0, isContact: at === 0 })),
    keywords: splitKeywords(String(values.keywords)),
    topics: splitList(values.topics),
  });
}

export const submissionsImporter: Importer<Field> = {
  columns,
  needs: [["title"], ["authors", "familyName", "name"]],
  maxRows: 20_000,
  allowed: (scope) => allOf(mayManageSubmissions(scope), isNotArchived(scope)),

  async write(run, rows) {
    const { tx, scope, findings } = run;
    const conferenceId = scope.conference.id;
    const lastNumber = await lockSubmissionNumbers(tx, conferenceId);
    const kinds = await tx.contributionKind.findMany({ where: { conferenceId } });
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
    const seen = new Set<string>();
    const papers: Paper[] = [];

    await findings.each(rows, async (values) => {
      const paper = paperIn(values);
      const [label, kindId] = [paper.title, kindIn(values.kind, kinds)];
      const key = identity(label, paper.authors.slice(0, 1).map(fullName).join());
      const underNumber = values.number === "" ? undefined : byNumber.get(paper.number);
      const stored = underNumber && isRenamed(underNumber, paper) ? underNumber : byIdentity.get(key);
      if (seen.has(stored?.id ?? key)) return { label, outcome: "skip", note: { key: "imports.kept.repeated" } };
      seen.add(stored?.id ?? key);
      const isDraft = stored?.state === "draft" && values.status === "draft";
      const status = isDraft ? "submitted" : readStatus(String(values.status));
      if (!status) throw unknownValue("status", values.status, PAPER_STATUSES);
      if (stored) return changes.take(stored, { ...paper, kindId, status: isDraft || !values.status ? null : status });

      if (status !== "submitted" && status !== "withdrawn" && !hasRole(scope, "chair"))
        throw invalidField("status", "reviews.mainChairsOnly");
      const number = values.number === "" ? ++last : paper.number;
      if (taken.has(number)) throw invalidField("number", "imports.problems.numberTaken", { number });
      taken.add(number);
      papers.push({ ...paper, number, status });
      return { label, outcome: "add" };
    });
    await changes.save();
    await importSubmissions(tx, conferenceId, await PeopleIndex.of(tx, conferenceId), papers);
  },
};
