// Cells that can be read in two ways are asked about, or read with what stands beside them.

import { expect, test } from "vitest";
import { authorOrderOf } from "@/lib/core/sheets/authors";
import { changeDraft } from "@/lib/features/programme/commands/draft";
import { recordPayment } from "@/lib/features/registration/commands/payments/manual";
import { previewStatement } from "@/lib/features/registration/queries/statement";
import { db } from "@/lib/platform/db/client";
import { importSheet } from "@/lib/workflows/exchange/sheets/import";
import { feeConference } from "../../features/registration/support";
import { withFreshDatabase } from "../../support/database";
import { setUp } from "./support";

withFreshDatabase();

test("a transfer that was recorded by hand is not counted again, unless the organizer says so", async () => {
  const { organizer, attendee } = await feeConference();
  const { id, reference } = await attendee();
  await recordPayment(organizer, id, { amount: 50, method: "transfer", day: "2026-11-19" });
  const text = `Date,Text,Amount\n2026-11-20,${reference},50.00\n2026-11-21,${reference},50.00`;
  const outcomes = async (chosen = {}) =>
    (await previewStatement(organizer, { file: new File([text], "bank.csv"), chosen })).lines.map(
      ({ outcome }) => outcome,
    );
  expect([await outcomes(), await outcomes({ row2: reference, row3: "" })]).toEqual([
    ["similar", "part"],
    ["part", "unmatched"],
  ]);
});

test("numbers under a short header, kinds in decisions, titles and keywords are read", async () => {
  const { scope, conferenceId } = await setUp();
  const list =
    "N.º;Título;Autores;Decisión;Palabras clave\n7;Redes;Dr. Ana Ruiz et al.;Aceptada como póster;grafos|flujos";
  const { lines } = await importSheet(scope, list, { as: "submissions" });
  expect(lines[0].notes).toEqual([{ key: "imports.kept.etAl" }]);
  expect(
    await db().submission.findMany({
      where: { conferenceId },
      include: { kind: true, authors: { include: { person: true } } },
    }),
  ).toMatchObject([
    {
      number: 7,
      kind: { format: "poster" },
      keywords: ["grafos", "flujos"],
      authors: [{ person: { givenName: "Ana", familyName: "Ruiz" } }],
    },
  ]);
});

test("an inverted name among plain ones is asked about", () => {
  expect(
    [
      ["Soto Vidal, Juan Carlos", "Eva Mora"],
      ["Ivo Kos, Tom Reed", "Eva Mora"],
    ].map(authorOrderOf),
  ).toEqual([null, "givenFirst"]);
});

test("a remark after a member's name is her office or her institution", async () => {
  const { scope, conferenceId } = await setUp();
  await importSheet(scope, "Name,Email\nEva Mora (Co-chair),eva@example.org\nIvo Kos (Northmere),ivo@example.org", {
    as: "committee",
  });
  expect(
    await db().committeeMember.findMany({
      where: { person: { conferenceId } },
      include: { person: true },
      orderBy: { position: "asc" },
    }),
  ).toMatchObject([
    { isChair: true, person: { familyName: "Mora" } },
    { isChair: false, person: { familyName: "Kos", affiliation: "Northmere" } },
  ]);
});

test("an hour that may be in the afternoon is not taken for the night", async () => {
  const { scope } = await setUp();
  const times = ["12:30-1:30", "3:00-4:00", "3:00-4:00 pm", "03:00-04:00", "21:00-1:00"];
  const list = ["Day,Time,Session", ...times.map((time, at) => `2099-04-14,${time},Item ${at}`)].join("\n");
  expect((await importSheet(scope, list, { as: "programme", dryRun: true })).problems.map(({ row }) => row)).toEqual([
    2, 3,
  ]);
});

test("an exported registration gets no second seat by a new address, and is not said to be cancelled", async () => {
  const { organizer, attendee } = await feeConference();
  const [one, other] = [await attendee(), await attendee()];
  const { email, givenName, familyName } = await db().person.findUnique({ where: { id: other.personId } });
  const list = `Reference,Name,Email,Status\n${one.reference},Eva Mora,new@example.org,\n${other.reference},${givenName} ${familyName},${email},Cancelled`;
  expect(await importSheet(organizer, list, { as: "registrations", dryRun: true })).toMatchObject({
    problems: [{ row: 2, problem: { key: "imports.problems.othersReference" } }],
    lines: [{ row: 3, notes: [{ key: "imports.kept.statusStays" }] }],
  });
});

test("an empty session and its twin with a talk read back as they are", async () => {
  const { scope, accepted, csv } = await setUp();
  const fields = { kind: "session", title: "Boats", date: "2099-04-14", start: "10:00", end: "11:00" };
  for (const talks of [[], [{ id: (await accepted()).id }]])
    await changeDraft(scope, [{ before: null, after: { ...fields, id: crypto.randomUUID(), talks } }]);
  expect((await importSheet(scope, await csv("programme"), { as: "programme" })).counts).toMatchObject({
    add: 0,
    change: 0,
  });
});
