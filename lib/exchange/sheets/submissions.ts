import { hasRole } from "@/lib/access/scope";
import { allOf, isNotArchived } from "@/lib/access/verdict";
import { parseInput } from "@/lib/errors/parse";
import { invalidField } from "@/lib/errors/refusal";
import { splitKeywords } from "@/lib/markup/import/manuscript";
import type { Cell } from "@/lib/sheets/grid";
import { PERSON_COLUMNS, splitName } from "@/lib/sheets/people";
import { mayManageSubmissions, teamSubmissions } from "@/lib/submissions/policy";
import { fold } from "@/lib/text/clean";
import { fullName } from "@/lib/text/names";
import { type Paper, paperInput, readStatus, STATUSES, splitAuthors, writePapers } from "../papers";
import { type Newcomer, Roster } from "../roster";
import { type Importer, personIn, splitList, unknownValue } from "./importer";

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
function authorsIn(values: Record<Field, Cell>): Newcomer[] {
  if (values.authors === "") return [personIn(values)];
  const names = splitAuthors(String(values.authors));
  const emails = String(values.email).split(/[;,\n]/);
  const places = String(values.affiliation).split(/[;\n]/);
  if (emails.length > 1 && emails.length !== names.length) throw invalidField("email", "imports.problems.onePerAuthor");
  if (places.length > 1 && places.length !== names.length && names.length > 1)
    throw invalidField("affiliation", "imports.problems.onePerAuthor");
  return names.map((name, at) =>
    personIn({
      ...{ ...splitName(name), name: "", secondFamilyName: "", email: emails[at] ?? "" },
      affiliation: places.length === names.length ? (places[at] ?? "") : values.affiliation,
      country: at === 0 ? values.country : "",
    }),
  );
}

const identity = (title: string, author: string): string => fold(`${title} ${author}`).replace(/\s+/g, " ");

export const submissionsImporter: Importer<Field> = {
  columns,
  needs: [["title"], ["authors", "familyName", "name"]],
  maxRows: 20_000,
  allowed: (scope) => allOf(mayManageSubmissions(scope), isNotArchived(scope)),

  async write({ tx, scope, findings }, rows) {
    const conferenceId = scope.conference.id;
    // Locks the counter, so that nobody submits under one of these numbers meanwhile.
    const { lastNumber } = await tx.callSettings.upsert({
      where: { conferenceId },
      create: { conferenceId },
      update: { lastNumber: { increment: 0 } },
    });
    const kinds = await tx.contributionKind.findMany({ where: { conferenceId } });
    const known = await tx.submission.findMany({
      where: teamSubmissions(scope),
      select: { title: true, authors: { where: { position: 0 }, include: { person: true } } },
    });
    const seen = new Set(
      known.map(({ title, authors: [first] }) =>
        identity(title, first ? (first.printedName ?? fullName(first.person)) : ""),
      ),
    );
    const numbered = await tx.submission.findMany({ where: { conferenceId }, select: { number: true } });
    const taken = new Set(numbered.map(({ number }) => number));
    let last = rows.reduce((most, { values }) => Math.max(most, Number(values.number) || 0), lastNumber);
    const papers: Paper[] = [];

    await findings.each(rows, (values) => {
      const authors = authorsIn(values).map((author, at) => ({
        ...author,
        isPresenter: at === 0,
        isContact: at === 0,
      }));
      const [label, kind] = [String(values.title), String(values.kind)];
      const key = identity(label, authors.slice(0, 1).map(fullName).join());
      if (seen.has(key)) return { label, outcome: "skip" };
      const status = readStatus(String(values.status));
      if (!status) throw unknownValue("status", values.status, STATUSES);
      if (status !== "submitted" && status !== "withdrawn" && !hasRole(scope, "chair"))
        throw invalidField("status", "reviews.mainChairsOnly");
      if (kind && !kinds.some(({ ref, name }) => [fold(ref), fold(name)].includes(fold(kind))))
        throw unknownValue(
          "kind",
          kind,
          kinds.map(({ name }) => name),
        );
      const paper = parseInput(paperInput, {
        ...{ title: label, body: String(values.body), track: String(values.track), authors, kind, status },
        number: values.number || ++last,
        keywords: splitKeywords(String(values.keywords)),
        topics: splitList(values.topics),
      });
      if (taken.has(paper.number))
        throw invalidField("number", "imports.problems.numberTaken", { number: paper.number });
      taken.add(paper.number);
      seen.add(key);
      papers.push(paper);
      return { label, outcome: "add" };
    });
    await writePapers(tx, conferenceId, await Roster.of(tx, conferenceId), papers);
  },
};
