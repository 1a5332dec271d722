// What an operator leans on: health, limits on bodies, metrics, scheduled backups and the doctor.

import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { Agent, request } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { createToken } from "@/lib/features/accounts/commands/tokens";
import { releaseProgramme } from "@/lib/features/programme/commands/releases";
import { exportCalendar } from "@/lib/features/programme/queries/exports/ical";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import { verifyBackupFile } from "@/lib/platform/backup/file";
import { backUpIfDue, runBackup } from "@/lib/platform/backup/runs";
import { db } from "@/lib/platform/db/client";
import { settings } from "@/lib/platform/settings/settings";
import { checkBackup } from "@/lib/workflows/operations/check-storage";
import { readMetrics } from "@/lib/workflows/operations/metrics";
import { startWeb } from "../../access/support/caller";
import { withProgramme } from "../../features/programme/support";
import { plenum, scratchFolder } from "../../support/cli";
import { createDatabase, runJobs, withFreshDatabase, withSettings } from "../../support/database";
import { expectRefusal, makeConference } from "../../support/factories";
import { startSmtp } from "../../support/smtp-stand-in";

withFreshDatabase();

const TOKEN = "a token of some length";
const folder = scratchFolder();
let web = null;
beforeAll(async () => {
  web = await startWeb({ PLENUM_METRICS_TOKEN: TOKEN });
});
afterAll(async () => {
  await web.stop();
  rmSync(folder, { recursive: true });
});

test("after a body that is too large, the same connection answers the next request", async () => {
  const { conference, member } = await makeConference();
  const token = await createToken((await member(["organizer"])).actor, {
    name: "Script",
    access: { submissions: "write" },
  });
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  onTestFinished(() => agent.destroy());
  const ports = new Set();
  const send = (path: string, megabytes = 0, headers = {}) =>
    new Promise((answered, failed) => {
      const options = { agent, headers, method: megabytes ? "POST" : "GET", signal: AbortSignal.timeout(30_000) };
      const sent = request(web.url + path, options, async (response) => {
        ports.add(response.socket.localPort);
        await response.toArray();
        answered(response.statusCode);
      });
      sent.on("error", failed).end(Buffer.alloc(megabytes * 2 ** 20));
    });
  const api = { authorization: `Bearer ${token}`, "content-type": "application/json" };
  expect([
    await send(`/api/v1/conferences/${conference.slug}/submissions`, 12, api),
    await send("/api/health"),
    await send("/sign-in", 30, { "content-type": "multipart/form-data; boundary=x" }),
    await send("/api/health"),
  ]).toEqual([413, 200, 413, 200]);
  expect(ports.size).toBe(1);
});

test("a database that takes no writes is not healthy", async () => {
  const url = await createDatabase();
  const readOnly = await startWeb({ DATABASE_URL: `${url}?options=-c%20default_transaction_read_only%3Don` });
  onTestFinished(readOnly.stop);
  const response = await fetch(`${readOnly.url}/api/health`);
  expect([response.status, await response.json()]).toEqual([503, { status: "unavailable", database: "unwritable" }]);
});

test("a calendar's name stays text", async () => {
  const { scope, block, accepted, enter } = await withProgramme();
  await block({}, [await accepted()]);
  await releaseProgramme(scope);
  await db().conference.update({ where: { id: scope.conference.id }, data: { name: "Maps, graphs; a\\b" } });
  expect(await exportCalendar(await enter(ANONYMOUS))).toContain("X-WR-CALNAME:Maps\\, graphs\\; a\\\\b\r\n");
});

test("metrics need their token, and count requests and rows", async () => {
  const scrape = (token: string) => fetch(`${web.url}/api/metrics`, { headers: { authorization: `Bearer ${token}` } });
  expect((await scrape("wrong")).status).toBe(401);
  await expect
    .poll(async () => (await scrape(TOKEN)).text(), { timeout: 30_000, interval: 500 })
    .toMatch(/^plenum_http_requests_total\{status="4xx"\} [1-9]/m);
  const text = await (await scrape(TOKEN)).text();
  expect(text).toContain(`plenum_conferences{status="public"} ${await db().conference.count()}\n`);
  expect(
    text
      .trimEnd()
      .split("\n")
      .filter((line) => !/^# (HELP|TYPE) plenum_\w+ .+$|^plenum_\w+(\{\w+="[^"]+"\})? [\d.e+-]+$/.test(line)),
  ).toEqual([]);
  await expectRefusal("not-found", () => readMetrics(`Bearer ${TOKEN}`));
});

test("scheduled backups come when due, the oldest go, and a failure removes none and is reported", async () => {
  const backups = join(folder, "backups");
  withSettings({ PLENUM_BACKUP_DIR: backups, PLENUM_BACKUP_KEEP: "2" });
  const inHours = (hours: number) => backUpIfDue(new Date(Date.now() + hours * 3_600_000));
  await inHours(0);
  writeFileSync(join(backups, "mine.backup"), "");
  const [, first] = readdirSync(backups).sort();
  await inHours(1);
  expect(readdirSync(backups)).toHaveLength(2);
  await inHours(24);
  await inHours(48);
  const kept = readdirSync(backups).sort();
  expect([kept.length, kept[0], kept.includes(first)]).toEqual([3, "mine.backup", false]);
  expect((await verifyBackupFile(join(backups, kept[2]))).format).toBe("plenum-backup");
  expect((await checkBackup())[0].level).toBe("ok");

  await runBackup(join(folder, "lost"));
  rmSync(join(folder, "lost"));
  expect((await checkBackup())[0].text.key).toBe("operations.findings.backupGone");
  const { conference } = await makeConference();
  const lost = await db().storedFile.create({
    data: { conferenceId: conference.id, name: "a", mediaType: "a/b", size: 1, sha256: "", objectKey: "gone" },
  });
  await expect(inHours(72)).rejects.toThrow("S3_URL is not set");
  await db().storedFile.delete({ where: { id: lost.id } });
  expect([readdirSync(backups).sort(), (await checkBackup())[0].level]).toEqual([kept, "fault"]);
});

test("the doctor sends a test mail, names each fault with its remedy, and exits by them", async () => {
  await db().backupRun.deleteMany();
  const smtp = await startSmtp();
  onTestFinished(smtp.stop);
  const { DATABASE_URL, PLENUM_SECRET } = settings();
  const doctor = (env) =>
    plenum(["doctor", "--mail", "me@example.org", "--data", join(folder, "data")], {
      DATABASE_URL,
      PLENUM_SECRET,
      PLENUM_URL: web.url,
      SMTP_URL: smtp.url,
      ...env,
    });
  await runJobs();
  const well = await doctor({});
  expect([well.code, smtp.seen.mails.map(({ recipient }) => recipient)], well.stdout).toEqual([0, ["me@example.org"]]);
  expect(well.stdout).toMatch(/✓ \S+ leads to this installation.*! No backup has been made. Set PLENUM_BACKUP_DIR/s);
  const ill = await doctor({ SMTP_URL: smtp.url.replace("right", "wrong"), PLENUM_SECRET: "o".repeat(32) });
  expect([ill.code, ill.stderr]).toEqual([1, "plenum: faults found: 2\n"]);
  expect(ill.stdout).toMatch(
    /✗ The mail server refuses the login.*Check the user and password.*✗ Something else answers/s,
  );
});
