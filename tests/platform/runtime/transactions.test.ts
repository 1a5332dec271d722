import pg from "pg";
import { expect, test, vi } from "vitest";
import { transact } from "@/lib/platform/db/client";
import { withFreshDatabase } from "../../support/database";
import { makeConference } from "../../support/factories";

withFreshDatabase();

test("a transaction sends its connection one query at a time, also when Prisma splits one", async () => {
  const { id } = await (await makeConference()).submission();
  const query = pg.Client.prototype.query;
  let [running, most] = [0, 0];
  const spy = vi.spyOn(pg.Client.prototype, "query").mockImplementation(function (...args) {
    most = Math.max(most, ++running);
    return query.apply(this, args).finally(() => running--);
  });
  const data = Array.from({ length: 12_000 }, (_, at) => ({ key: `k${at}`, count: 1, resetAt: new Date(0) }));
  const [{ count }, [row]] = await transact(async (tx) => [
    await tx.rateLimit.createMany({ data }),
    await tx.submission.updateManyAndReturn({
      where: { id },
      data: { title: "T" },
      include: { kind: true, conference: true },
    }),
  ]);
  spy.mockRestore();
  expect([most, count, row.kind.format]).toEqual([1, 12_000, "talk"]);
});
