// Kills each process in the middle of work, in an installation of two web processes and two workers.

import { execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { startRun } from "@/lib/features/programme/commands/scheduling-runs";
import { getLatestRun } from "@/lib/features/programme/queries/scheduling-runs";
import { SYSTEM } from "@/lib/platform/access/actor";
import { enterConference } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { openInstallation } from "@/lib/platform/runtime/installation";
import { cookieFor } from "../../access/support/caller";
import { startMailServer } from "../../e2e/support/mail-server";
import { authorAt } from "../../support/actions";
import { scratchFolder, startPlenum } from "../../support/cli";
import { brokenInvariants } from "../../support/invariants";
import { makeLargeConference } from "../../support/large-conference";

const scratch = scratchFolder();
const [data, mailFile] = [join(scratch, "data"), join(scratch, "mail")];
let [installation, mail, server, world, secondWorker] = [];

const soon = (check) => vi.waitFor(check, { timeout: 60_000, interval: 200 });
const kill = (pids) => pids.map((pid) => process.kill(pid, "SIGKILL"));
const childrenRunning = (program) =>
  execFileSync("ps", ["-A", "-o", "pid=,ppid=,args="], { encoding: "utf8" })
    .split("\n")
    .map((line) => line.trim().split(/\s+/))
    .filter(([, parent, ...args]) => Number(parent) === server.pid && args.join(" ").includes(program))
    .map(([pid]) => Number(pid));
const postgres = () => Number.parseInt(readFileSync(join(data, "postgres", "postmaster.pid"), "utf8"), 10);

const VICTIMS = {
  "the web processes": () => childrenRunning("web.js"),
  "a worker": () => childrenRunning("worker.js"),
  PostgreSQL: () => [postgres()],
};

beforeAll(async () => {
  mail = await startMailServer(mailFile);
  installation = await openInstallation({ data });
  world = await makeLargeConference("faults", 40, 4);
  server = await startPlenum(["--data", data], { SMTP_URL: mail.url, PLENUM_WEB_PROCESSES: "2", PLENUM_LOG: "silent" });
});

afterAll(async () => {
  if (secondWorker?.kill()) await once(secondWorker, "exit");
  await server?.stop();
  await installation?.close();
  await mail?.stop();
  rmSync(scratch, { recursive: true, force: true });
});

/** Four authors send in one abstract after another, before, during and after `fault`. Returns the titles acknowledged. */
async function submitThrough(label, fault) {
  const acknowledged = [];
  let isOver = false;
  const writers = world.authors.map(async (author, who) => {
    const { submit } = authorAt(server.url, world, author, await cookieFor(author));
    for (let nth = 0; !isOver; nth++) {
      const title = `${label} ${who}.${nth}`;
      if ((await submit(null, { title, body: world.words(50) })).ok) acknowledged.push(title);
      await sleep(100);
    }
  });
  const untilMore = (than = acknowledged.length) => soon(() => expect(acknowledged.length).toBeGreaterThan(than + 8));
  try {
    await untilMore();
    await fault();
    await untilMore();
  } finally {
    isOver = true;
    await Promise.all(writers);
  }
  return acknowledged;
}

async function expectAllKept(label, acknowledged) {
  const stored = await db().submission.findMany({ where: { title: { startsWith: label }, state: "submitted" } });
  expect(stored.map(({ title }) => title)).toEqual(expect.arrayContaining(acknowledged));
  await soon(async () => expect(await db().mail.count({ where: { status: { not: "sent" } } })).toBe(0));
  const mails = readFileSync(mailFile, "utf8").trim().split("\n");
  expect(await brokenInvariants()).toEqual([]);
  return stored.map(({ title }) => mails.filter((line) => new RegExp(`${title}\\b`).test(line)).length);
}

test.each(Object.keys(VICTIMS))("after kill -9 of %s, nothing acknowledged is lost and jobs resume", async (victim) => {
  const scope = await enterConference(SYSTEM, "faults");
  const statusOfRun = async () => (await getLatestRun(scope)).task.status;
  await db().programmeItem.updateMany({ data: { end: "19:50", start: "10:00" } });
  const acknowledged = await submitThrough(victim, async () => {
    await startRun(scope, { mode: "fresh" });
    await vi.waitFor(async () => expect(await statusOfRun()).not.toBe("queued"), { timeout: 30_000, interval: 10 });
    expect(kill(VICTIMS[victim]())).not.toEqual([]);
  });
  await soon(async () => expect(await statusOfRun()).toBe("done"));
  // A mail that was handed over at the moment of the kill goes again, under the same Message-ID.
  for (const receipts of await expectAllKept(victim, acknowledged)) expect([1, 2]).toContain(receipts);
});

test("two web processes and two workers send each mail once", async () => {
  expect(childrenRunning("web.js")).toHaveLength(2);
  secondWorker = fork("dist/worker.js", { execArgv: [], env: { ...process.env, SMTP_URL: mail.url } });
  await once(secondWorker, "message");
  const receipts = await expectAllKept("Twice", await submitThrough("Twice", () => {}));
  expect(new Set(receipts)).toEqual(new Set([1]));
});
