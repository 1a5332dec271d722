// The files of ../shared/inputs/imports, with the results that its README gives.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { importStatement } from "@/lib/features/registration/commands/payments/statement";
import { SYSTEM } from "@/lib/platform/access/actor";
import { enterConference } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { importConference } from "@/lib/workflows/exchange/foreign/import";
import { importSheet } from "@/lib/workflows/exchange/sheets/import";
import { withFreshDatabase } from "../../support/database";
import { sharedPath } from "../../support/shared-data";

const FOLDER = sharedPath("../inputs/imports");

function file(start) {
  const name = readdirSync(FOLDER).find((one) => one.startsWith(start));
  return { name, content: readFileSync(`${FOLDER}/${name}`) };
}

describe.skipIf(!existsSync(FOLDER))("the shared cases", () => {
  withFreshDatabase();
  let scope = null;
  beforeAll(async () => {
    await importConference(SYSTEM, [file("00")], {});
    scope = await enterConference(SYSTEM, "cases");
  });
  const add = (name, as, more = {}) => importSheet(scope, file(name).content, { as, ...more });
  const seats = (...familyNames) =>
    db().registration.findMany({
      where: { person: { familyName: { in: familyNames } } },
      include: { person: true },
      orderBy: { id: "asc" },
    });
  const include = {
    authors: { include: { person: true }, orderBy: { position: "asc" } },
    kind: true,
    slot: { include: { item: true } },
  };
  const papers = (where) => db().submission.findMany({ where, include, orderBy: { number: "asc" } });
  const moved = async (
    slug,
    given = { name: slug, startDate: "2027-06-14", endDate: "2027-06-14", timeZone: "UTC" },
  ) => {
    await importConference(SYSTEM, [file(slug)], { ...given, slug: `case-${slug}` });
    return (await papers({ conference: { slug: `case-${slug}` } }))[0];
  };

  test("a payment is matched by its invoice number", async () => {
    await add("06a", "registrations");
    expect(await importStatement(scope, { pasted: String(file("06b").content) })).toBe(1);
    expect(await seats("Abad")).toMatchObject([{ paid: 9050, status: "confirmed" }]);
  });

  test("statuses are whole phrases", async () => {
    await add("01a", "registrations");
    expect(await seats("Ruiz", "Reed", "Chen")).toMatchObject([{ person: { familyName: "Ruiz" } }]);
    await add("01b", "submissions");
    expect(await papers({})).toMatchObject(Array(2).fill({ decision: null, releasedDecision: null }));
  });

  test("a second sheet is named, and can be chosen", async () => {
    expect(await add("02", "committee", { dryRun: true })).toMatchObject({
      counts: { add: 2 },
      unread: [{ what: "sheet", name: "Organizing" }],
    });
    const both = await add("02", "committee", { sheets: ["Scientific", "Organizing"] });
    expect([both.counts.add, both.unread]).toEqual([3, []]);
    expect(await db().committeeMember.count({ where: { committee: { kind: "organizing" } } })).toBe(1);
  });

  test("authors are counted right, also on one address", async () => {
    await add("03", "submissions");
    await add("04b", "submissions");
    expect((await papers({ number: { gt: 2 } })).map(({ authors }) => authors.length)).toEqual([1, 2, 2, 2, 2, 2, 2]);
  });

  test("two people on one address both come in, once, and another currency does not", async () => {
    expect((await add("04a", "registrations")).lines[1].notes[0].values.email).toBe("office@example.org");
    expect((await add("04a", "registrations")).counts).toEqual({ add: 0, change: 0, skip: 2 });
    expect(await seats("Stone", "Lane")).toMatchObject([{ paid: 9050 }, { paid: 9050 }]);
    expect((await add("05a", "registrations")).problems).toMatchObject([{ problem: { values: { other: "GBP" } } }]);
    expect(await seats("Holt")).toEqual([]);
  });

  test("other systems' files keep posters, times, rooms, names, formatting and biographies", async () => {
    const poster = { kind: { format: "poster" } };
    const item = { date: "2027-06-14", start: "10:00", end: "10:20", room: "Hall" };
    expect(await moved("07a", {})).toMatchObject({ ...poster, slot: { item } });
    expect(await moved("07b")).toMatchObject(poster);
    expect((await moved("07c")).authors.map(({ person }) => person.familyName)).toEqual(["Ruiz", "Reed"]);
    const talk = await moved("08", {});
    expect([talk.body, talk.slot.item.title]).toEqual(["Radios — \\emph{small} ones.\n\n- Cheap", "Session"]);
    expect(await db().speakerProfile.findMany()).toMatchObject([{ biography: "Builds radios." }]);
  });
});
