import { expect, test } from "vitest";
import { db } from "@/lib/platform/db/client";
import { callEntryPoint, startWeb } from "../../access/support/caller";
import { findEntryPoints } from "../../access/support/entry-points";
import { withFreshDatabase } from "../../support/database";
import { feeConference } from "./support";

withFreshDatabase();

test("200 people at 50 seats, alone and in groups, through two servers, get 50 seats and invoices without a gap", async () => {
  const { conference, regular, group, expectSound } = await feeConference({
    seats: { capacity: 50 },
    invoices: { invoiceAtOnce: true },
  });
  const [alone, together] = ["#registerWithoutAccount", "group#addPeople"].map((name) =>
    findEntryPoints().find(({ key }) => key.endsWith(name)),
  );
  const payers = [];
  for (let at = 0; at < 20; at++) payers.push(await group());
  const servers = await Promise.all([startWeb(), startWeb()]);
  try {
    const attempt = (index: number) => {
      const call = (entry, values) =>
        callEntryPoint(servers[index % 2].url, entry, { slug: conference.slug, ...values });
      if (index % 7 > 0)
        return call(alone, {
          form: {
            familyName: `Rusher ${index}`,
            email: `rusher${index}@example.org`,
            categoryId: regular,
            billingAddress: "Here",
          },
        });
      const fields = [0, 1, 2, 3].flatMap((at) => [
        [`people.${at}.familyName`, `Member ${at}`],
        [`people.${at}.categoryId`, regular],
      ]);
      return call(together, { key: payers[index / 7].token, form: Object.fromEntries(fields) });
    };
    // One group for each server comes first, or all seats would go while the servers load that page.
    const attempts = [await attempt(0), await attempt(7)];
    for (let index = 1; index < 140; index++) if (index !== 7) attempts.push(attempt(index));
    expect((await Promise.all(attempts)).filter(({ outcome }) => outcome !== "let in")).toEqual([]);
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
  // A payer whose people would have to wait is asked first, and then agrees.
  for (const payer of payers)
    if ((await payer.view()).members.length === 0)
      await payer.add(...[0, 1, 2, 3].map((at) => ({ familyName: `Member ${at}` })));
  expect(await db().registration.count({ where: { status: "held", groupId: { not: null } } })).toBeGreaterThan(0);
  const groups = await db().registration.groupBy({ by: ["status"], _count: true });
  expect(Object.fromEntries(groups.map(({ status, _count }) => [status, _count]))).toEqual({ held: 50, waiting: 150 });
  const invoices = await db().invoice.findMany({ orderBy: { number: "asc" } });
  expect(invoices.map(({ number }) => number)).toEqual(invoices.map((_, index) => index + 1));
  expect(invoices.reduce((all, { total }) => all + total, 0)).toBe(50 * 12100);
  await expectSound();
});
