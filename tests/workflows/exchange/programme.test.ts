import { expect, test } from "vitest";
import { addDays } from "@/lib/core/time/wall-clock";
import { SYSTEM } from "@/lib/platform/access/actor";
import { enterConference } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { importBundle } from "@/lib/workflows/exchange/bundle/import";
import { parseBundle } from "@/lib/workflows/exchange/bundle/read";
import { exportTeamTable } from "@/lib/workflows/exchange/sheets/export";
import { importSheet } from "@/lib/workflows/exchange/sheets/import";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { hasSharedData, readCadiz } from "../../support/shared-data";
import { setUp } from "./support";

withFreshDatabase();

async function withTalks() {
  const made = await setUp();
  const list = "Title,Authors,Status\nFlows,Ana Ruiz,accept\nCuts,Bo Li,accept\nTrees,Cy Wu,accept\nSecret,Di Ma,";
  await importSheet(made.scope, list, { as: "submissions" });
  const send = (rows, more = {}) => importSheet(made.scope, rows.join("\n"), { as: "programme", ...more });
  const draft = async () => {
    const days = [0, 1].map((days) => addDays(made.conference.startDate, days));
    return (await made.csv("programme"))
      .replaceAll(days[0], "D1")
      .replaceAll(days[1], "D2")
      .trim()
      .split("\r\n")
      .slice(1);
  };
  return { ...made, send, draft };
}

test("a row for each session, with its chair and a list of talks", async () => {
  const { send, draft, conference, member } = await withTalks();
  const weekday = new Date(conference.startDate).toLocaleString("es", { weekday: "long", timeZone: "UTC" });
  const rows = [
    "Día,Hora,Sala,Sesión,Moderador,Ponencias",
    `${weekday},9:00-10:00,A,Graphs,Ana Ruiz,2; 1`,
    ",10.00 – 10.30,,Pausa café,,",
    "Day 2,2:00-3:00 pm,B,Woods,Eva Sol,Trees",
  ];
  expect((await send(rows)).counts.add).toBe(3);
  expect(await draft()).toEqual([
    "D1,09:00,10:00,A,,session,,Graphs,Ana Ruiz,2,Cuts,",
    "D1,09:00,10:00,A,,session,,Graphs,Ana Ruiz,1,Flows,",
    "D1,10:00,10:30,,,break,,Pausa café,,,,",
    "D2,14:00,15:00,B,,session,,Woods,Eva Sol,3,Trees,",
  ]);
  expect(await db().person.count({ where: { familyName: "Ruiz" } })).toBe(1);
  expect((await send(rows)).counts).toEqual({ add: 0, change: 0, skip: 3 });

  const moved = await send(["Day,Start,End,Session,Talks", "Day 2,11:00,12:00,Graphs,3; 1"]);
  expect(moved.lines).toMatchObject([{ changed: ["day", "start", "end", "talks"], notes: [{ values: { count: 1 } }] }]);
  expect((await draft()).slice(1)).toEqual([
    "D2,11:00,12:00,A,,session,,Graphs,Ana Ruiz,3,Trees,",
    "D2,11:00,12:00,A,,session,,Graphs,Ana Ruiz,1,Flows,",
    "D2,14:00,15:00,B,,session,,Woods,Eva Sol,,,",
  ]);
  const { scope } = await member(["reviewer"]);
  await expectRefusal("forbidden", () => importSheet(scope, rows.join("\n"), { as: "programme" }));
  await expectRefusal("forbidden", () => exportTeamTable(scope, "programme", {}));
});

test("a row for each talk keeps each talk's time, under a heading or beside another room", async () => {
  const { send, draft } = await withTalks();
  const rows = [
    "Day,Start,End,Room,Session,Title,Speaker",
    "Day 1,9:00,10:00,A,Graphs,,",
    ",9:00,9:25,A,,Flows,",
    ",9:00,9:45,B,Woods,Trees,",
    ",9:30,10:00,A,,Cuts,",
    ",10:00,11:00,,,Lunch,",
    ",11:00,11:20,A,Late,New talk,Ed Po and Fay Ng",
  ];
  expect((await send(rows)).problems).toMatchObject([{ row: 7, problem: { key: "imports.problems.noTalk" } }]);
  expect((await send(rows, { addTalks: true })).isStored).toBe(true);
  expect(await draft()).toEqual([
    "D1,09:00,10:00,A,,session,,Graphs,,1,Flows,30",
    "D1,09:00,10:00,A,,session,,Graphs,,2,Cuts,30",
    "D1,09:00,09:45,B,,session,,Woods,,3,Trees,45",
    "D1,10:00,11:00,,,meal,,Lunch,,,,",
    "D1,11:00,11:20,A,,session,,Late,,5,New talk,",
  ]);
  expect((await send(rows, { addTalks: true })).counts).toEqual({ add: 0, change: 0, skip: 6 });
});

test("two items with one time, room and title stay two when their export is imported", async () => {
  const { send, csv, conferenceId, conference } = await withTalks();
  for (const { id } of await db().submission.findMany({ where: { conferenceId, number: { lt: 3 } } })) {
    const item = { conferenceId, kind: "session", title: "Online", date: conference.startDate, start: "09:00" };
    await db().programmeItem.create({ data: { ...item, slots: { create: { submissionId: id, position: 0 } } } });
  }
  expect((await send([await csv("programme")])).counts).toEqual({ add: 0, change: 0, skip: 2 });
});

test("every fault is named, and a session comes in whole or not at all", async () => {
  const { send, draft } = await withTalks();
  const rows = [
    "Day,Start,Session,Number,Title",
    "Day 1,9:00,One,1,",
    ",9:20,One,4,Secret",
    "1999-01-01,9:00,Old,,",
    "Day 1,soon,Odd,,",
    ",12:00,Two,2,Woods",
    ",13:00,Three,3,",
    ",14:00,Four,3,",
  ];
  const { problems } = await send(rows, { skipInvalid: true });
  expect(problems.map(({ row, problem }) => `${row} ${problem.key.split(".").at(-1)}`)).toEqual([
    "2 sameSession",
    "3 noTalk",
    "4 notADay",
    "5 notATime",
    "6 otherTitle",
    "8 talkTwice",
  ]);
  expect(await draft()).toEqual(["D1,13:00,,,,session,,Three,,3,Trees,"]);
});

test.skipIf(!hasSharedData)("the programme of the Cádiz workshop is rebuilt from its export", async () => {
  const { slug } = await importBundle(SYSTEM, parseBundle(readCadiz()));
  const scope = await enterConference(SYSTEM, slug);
  const exported = async (format) => (await exportTeamTable(scope, "programme", { format })).content;
  const [workbook, before] = [await exported("xlsx"), new TextDecoder().decode(await exported("csv"))];
  expect((await importSheet(scope, workbook, { as: "programme" })).counts).toMatchObject({ add: 0, change: 0 });
  await db().programmeItem.deleteMany({ where: { conferenceId: scope.conference.id } });
  expect(await importSheet(scope, workbook, { as: "programme" })).toMatchObject({ isStored: true, unread: [] });
  expect(new TextDecoder().decode(await exported("csv"))).toBe(before);
});
