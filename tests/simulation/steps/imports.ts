import { importStatement } from "@/lib/features/registration/commands/payments/statement";
import { BOOKED } from "@/lib/features/registration/schema/rows";
import { db } from "@/lib/platform/db/client";
import { importManuscripts } from "@/lib/workflows/exchange/manuscripts/import";
import { exportTeamTable } from "@/lib/workflows/exchange/sheets/export";
import { importSheet } from "@/lib/workflows/exchange/sheets/import";
import { mustEqual } from "../model";
import { touch } from "./submissions";

const RULE = "an import does what it says";

async function addTalk({ model, kinds }, id, title, author) {
  const { number } = await db().submission.findFirstOrThrow({ where: { title } });
  const standing = { state: "submitted", decision: null, released: null, isCorrected: false, submitter: null };
  const filing = { track: null, kind: kinds[0].ref, conflicts: new Set(), secrets: [] };
  model.talks.push(touch({ key: id, number, title, authors: [author], ...standing, ...filing }));
}

const someAuthor = ({ model, pick }) => pick(model.talks.length < 12 ? model.users.slice(3) : []);

export const importSteps = {
  importSubmissions: [
    1,
    async (step) => {
      const [author, title] = [someAuthor(step), `Talk ${step.id}.0`];
      step.say(`a list brings ${title} by ${author.key}, and a row that is wrong`);
      const list = `Title,Authors,Emails,Abstract,Status\n${title},"${author.familyName}, ${author.givenName}",${author.email},Text.,Awaiting review\nWrong,Kim Lee,,,Great`;
      const { counts, rejected } = await importSheet(await step.team(), list, { as: "submissions", skipInvalid: true });
      mustEqual([counts.add, rejected.length], [1, 1], RULE, "the number of good and of wrong rows");
      await addTalk(step, step.id, title, author);
    },
  ],
  importManuscript: [
    1,
    async (step) => {
      const [author, title] = [someAuthor(step), `Talk ${step.id}.0`];
      step.say(`a manuscript brings ${title} by ${author.key}`);
      const byline = String.raw`\author{${author.givenName} ${author.familyName}}\email{${author.email}}`;
      const source = String.raw`\documentclass{amsart}\title{${title}}${byline}\begin{document}\maketitle Text.\end{document}`;
      const { counts } = await importManuscripts(await step.team(), [
        { path: "a.tex", read: () => Buffer.from(source) },
      ]);
      mustEqual(counts.add, 1, RULE, "the number of manuscripts");
      await addTalk(step, step.id, title, author);
    },
  ],
  importRegistration: [
    1,
    async ({ model, team, pick, say }) => {
      const rows = await db().registration.findMany({ include: { person: true } });
      const person = pick(model.present.filter(({ email }) => !rows.some((row) => row.person.email === email)));
      const paid = pick([0, 40, 100]);
      say(`a list registers ${person.key}, who has paid ${paid}`);
      const list = `First name,Last name,Email,Paid\n${person.givenName},${person.familyName},${person.email},${paid}`;
      const { isStored, problems } = await importSheet(await team(), list, { as: "registrations" });
      if (isStored) person.paid += paid * 100;
      else mustEqual(problems[0].problem.key, "imports.problems.full", RULE, "the reason for a refusal");
    },
  ],
  importStatement: [
    1,
    async ({ model, team, pick, say, id }) => {
      const rows = await db().registration.findMany({
        where: { status: { in: BOOKED }, groupId: null },
        include: { person: true },
      });
      const rowOf = ({ email }) => rows.find((row) => row.person.email === email);
      const person = pick(model.present.filter(rowOf));
      say(`a statement with a payment of ${person.key} is imported twice`);
      const cents = 100 + id;
      const given = { pasted: `Date,Text,Amount\n2090-01-02,${rowOf(person).reference},${(cents / 100).toFixed(2)}` };
      const counts = [await importStatement(await team(), given), await importStatement(await team(), given)];
      mustEqual(counts, [1, 0], RULE, "the number of lines recorded each time");
      person.paid += cents;
    },
  ],
  importProgramme: [
    1,
    async ({ model, team, pick, say, id }) => {
      const talk = pick(model.sessions.length < 4 ? model.accepted : []);
      const [title, date] = [`Listed session ${id}`, model.startDate];
      say(`a sheet puts #${talk.number} into a new session on ${date}`);
      const sheet = `Day,Time,Room,Session,Talks\nDay 1,15:00-16:00,Room ${id},${title},${talk.number}`;
      const { counts, problems } = await importSheet(await team(), sheet, { as: "programme" });
      mustEqual([counts.add, problems], [1, []], RULE, "what a new session adds and faults");
      const item = await db().programmeItem.findFirstOrThrow({ where: { title } });
      talk.session = { key: id, id: item.id, date };
      model.sessions.push(talk.session);
    },
  ],
  reimportProgramme: [
    1,
    async ({ model, team, pick, say }) => {
      pick(model.sessions);
      say("the programme is exported and imported again");
      const { content } = await exportTeamTable(await team(), "programme", { format: "csv" });
      const { counts, problems } = await importSheet(await team(), content, { as: "programme" });
      mustEqual(
        [counts.add, counts.change, problems],
        [0, 0, []],
        RULE,
        "what its own export adds, changes and faults",
      );
    },
  ],
};
