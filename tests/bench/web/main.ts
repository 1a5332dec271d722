// Measures the production build on loopback, with a conference of 2,000 submissions and one of 20,000.

import { execFileSync, spawn } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { closeDb } from "@/lib/platform/db/client";
import { openInstallation } from "@/lib/platform/runtime/installation";
import { freePort } from "@/lib/platform/runtime/ports";
import { cookieFor } from "../../access/support/caller";
import { plenum, scratchFolder, startPlenum } from "../../support/cli";
import { makeLargeConference } from "../../support/large-conference";
import { CADIZ_FILE, hasSharedData } from "../../support/shared-data";
import { deadlineRush, medianTime, perSecond, timePage, warmUp } from "./load";

const FLOOR = "tests/bench/floor";
const NEXT = "node_modules/next/dist/bin/next";
const [SMALL, LARGE] = [2000, 20_000];

const report = (work: string, ...figures: string[]) => console.log(`| ${[work, ...figures].join(" | ")} |`);
const ms = (value: number) => `${value.toFixed(value < 100 ? 1 : 0)} ms`;
const rate = (value: number) => `${value.toFixed(0)} a second`;

const fewTimes = (ask) => medianTime(ask, 5);

async function measureFloor() {
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1" };
  execFileSync(process.execPath, [NEXT, "build", FLOOR], { env, stdio: "pipe" });
  const port = await freePort([], "127.0.0.1");
  const server = spawn(process.execPath, [NEXT, "start", FLOOR, "-H", "127.0.0.1", "-p", `${port}`], {
    env,
    stdio: "ignore",
  });
  const ask = () => timePage(`http://127.0.0.1:${port}/`);
  try {
    for (let tries = 0; tries < 100 && !(await ask().catch(() => 0)); tries++) await sleep(200);
    await warmUp(ask);
    report(
      "Floor: a bare page with four queries; 8 clients on one process",
      `${ms(await medianTime(ask))}; ${rate(await perSecond(ask))}`,
      "",
    );
  } finally {
    server.kill();
  }
}

async function measurePages(url: string, worlds) {
  const row = async (work, measure, format, pathOf, isSignedIn = true) => {
    const figures = [];
    for (const world of worlds) {
      const cookie = isSignedIn ? await cookieFor(world.chair) : "";
      const ask = (at) => timePage(`${url}/c/${world.conference.slug}/${pathOf(at, world)}`, cookie);
      if (isSignedIn && measure !== fewTimes && world === worlds[0]) await warmUp(ask);
      figures.push(format(await measure(ask)));
    }
    report(work, ...figures);
  };
  const submission = (at) => `submissions/${1 + ((at * 37) % SMALL)}`;
  await row("Chair opens a submission, 8 clients", perSecond, rate, submission);
  await row("Chair opens a submission", medianTime, ms, submission);
  await row("Chair opens a submission's reviews", medianTime, ms, (at) =>
    submission(at).replace("submissions", "manage/reviews"),
  );
  await row("Chair's list", medianTime, ms, (at) => `manage/submissions?page=${1 + (at % 20)}`);
  await row("Search", medianTime, ms, (at, { vocabulary }) => `manage/submissions?q=${vocabulary[at * 31]}`);
  await row("People", medianTime, ms, (at) => `manage/people?page=${1 + (at % 20)}`);
  await row("Registrations", medianTime, ms, (at) => `manage/registrations?page=${1 + (at % 20)}`);
  await row("Ranking", fewTimes, ms, () => "manage/reviews");
  await row("Organizer's overview", fewTimes, ms, () => "manage");
  await row("Public programme", perSecond, rate, () => "programme", false);
  await row("Public abstracts, 50 in turn", perSecond, rate, (at) => `abstracts/${1 + 2 * (at % 50)}`, false);
}

async function measureCommands(data: string) {
  const time = async (work, ...args) => {
    const started = performance.now();
    const { code, stderr } = await plenum([...args, "--data", data]);
    report(work, code === 0 ? `${((performance.now() - started) / 1000).toFixed(1)} s` : stderr.trim(), "");
  };
  if (hasSharedData) {
    await time("Import of Cádiz", "import", CADIZ_FILE, "--slug", "cadiz");
    await time("Book of Cádiz", "book", "cadiz", "-o", join(data, "book.pdf"));
  }
  await time("Export as a bundle", "export", "small", "--format", "bundle", "-o", join(data, "bundle"));
  await time("Import of that bundle", "import", join(data, "bundle"), "--slug", "again");
}

const data = scratchFolder();
Object.assign(process.env, { DATABASE_URL: "", SMTP_URL: "", PLENUM_URL: "" });
const installation = await openInstallation({ data });
const server = await startPlenum(["--data", data]);
try {
  const worlds = [await makeLargeConference("small", SMALL, 500), await makeLargeConference("large", LARGE)];
  console.log("| Work | 2,000 submissions | 20,000 |\n|---|--:|--:|");
  await measureFloor();
  await measurePages(server.url, worlds);
  await measureCommands(data);
  for (const label of ["The first saves since the start", "The same again"]) {
    const { errors, lost, p95 } = await deadlineRush(server.url, worlds[0], label);
    report(`${label}: 500 authors within a minute`, `${errors} errors, ${lost} lost, 95% under ${ms(p95)}`, "");
  }
} finally {
  await server.stop();
  await closeDb();
  await installation.close();
  rmSync(data, { recursive: true, force: true });
  console.error(server.output.stderr);
}
