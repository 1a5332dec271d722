import { expect, test } from "vitest";
import { db } from "@/lib/platform/db/client";
import { callEntryPoint, startWeb } from "../../access/support/caller";
import { findEntryPoints } from "../../access/support/entry-points";
import { withFreshDatabase } from "../../support/database";
import { feeConference } from "./support";

withFreshDatabase();

test("200 attempts at 50 seats, through two servers, give 50 seats and invoices 1 to 50", async () => {
  const { conference, regular, expectSound } = await feeConference({
    seats: { capacity: 50 },
    invoices: { invoiceAtOnce: true },
  });
  const entry = findEntryPoints().find(({ key }) => key.endsWith("#registerWithoutAccount"));
  const servers = await Promise.all([startWeb(), startWeb()]);
  try {
    const attempts = Array.from({ length: 200 }, (_, index) => {
      const form = { familyName: `Rusher ${index}`, email: `rusher${index}@example.org`, categoryId: regular };
      return callEntryPoint(servers[index % 2].url, entry, { slug: conference.slug, form });
    });
    expect((await Promise.all(attempts)).filter(({ outcome }) => outcome !== "let in")).toEqual([]);
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
  const groups = await db().registration.groupBy({ by: ["status"], _count: true });
  expect(Object.fromEntries(groups.map(({ status, _count }) => [status, _count]))).toEqual({ held: 50, waiting: 150 });
  const invoices = await db().invoice.findMany({ orderBy: { number: "asc" } });
  expect(invoices.map(({ number }) => number)).toEqual(Array.from({ length: 50 }, (_, index) => index + 1));
  await expectSound();
});
