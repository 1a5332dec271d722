import pg from "pg";
import { expect, test, vi } from "vitest";
import { transact } from "@/lib/db/client";
import { withFreshDatabase } from "../support/database";
import { makeConference } from "../support/factories";

withFreshDatabase();

test("a transaction sends its connection one query at a time, also for relations", async () => {
  const { id } = await (await makeConference()).submission();
  const query = pg.Client.prototype.query;
  let [running, most] = [0, 0];
  const spy = vi.spyOn(pg.Client.prototype, "query").mockImplementation(function (...args) {
    most = Math.max(most, ++running);
    return query.apply(this, args).finally(() => running--);
  });
  const include = { authors: true, kind: true, topics: true, reviews: true };
  const row = await transact((tx) => tx.submission.findUnique({ where: { id }, include }));
  spy.mockRestore();
  expect([most, row.authors.length]).toEqual([1, 1]);
});
