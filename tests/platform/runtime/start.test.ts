import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { plenum, scratchFolder, startPlenum } from "../../support/cli";
import { createDatabase } from "../../support/database";
import { sampleBundle } from "../../workflows/exchange/sample-bundle";

// Private to its owner, like a home folder: as root, the database's own account cannot pass through it.
const scratch = scratchFolder();
const bundle = join(scratch, "bundle.json");
writeFileSync(bundle, JSON.stringify(sampleBundle()));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const status = (url) =>
  fetch(url).then(
    (response) => response.status,
    () => "down",
  );
const eventually = (url, expected) =>
  vi.waitFor(async () => expect(await status(url)).toBe(expected), { timeout: 60_000, interval: 200 });

test("the server keeps its data through Ctrl-C and kill -9, and commands work beside it", async () => {
  const data = ["--data", join(scratch, "data")];
  const pidFile = join(scratch, "data", "postgres", "postmaster.pid");
  const killPostgres = () => process.kill(Number.parseInt(readFileSync(pidFile, "utf8"), 10), "SIGKILL");

  const first = await startPlenum(data);
  expect(first.output.stdout).toContain(`${first.url}/setup?token=`);
  expect(readFileSync(pidFile, "utf8")).toContain("127.0.0.1");
  expect(await plenum(["import", bundle, "--publish", ...data])).toMatchObject({ code: 0, stderr: "" });
  expect(await status(`${first.url}/c/sample/book.pdf`)).toBe(200);
  expect(Object.keys(await (await fetch(`${first.url}/api/auth/providers`)).json())).not.toContain("demo");

  killPostgres();
  await eventually(`${first.url}/c/sample`, 200);

  await first.stop("SIGKILL");
  await eventually(first.url, "down");
  const second = await startPlenum(data);
  expect(await status(`${second.url}/c/sample`)).toBe(200);

  await second.stop("SIGKILL");
  killPostgres();
  const third = await startPlenum(data);
  expect(await (await fetch(`${third.url}/api/health`)).json()).toMatchObject({ status: "ok" });
  expect(await third.stop()).toBe(0);
  expect([existsSync(pidFile), await status(third.url)]).toEqual([false, "down"]);

  const exported = await plenum(["export", "sample", "--format", "bundle", "-o", "-", ...data]);
  expect(JSON.parse(exported.stdout)).toEqual(sampleBundle());
  expect(existsSync(pidFile)).toBe(false);
  expect((await plenum(["start", "--demo", ...data])).stderr).toContain("real installation");
});

test("with DATABASE_URL no embedded server is made, and failures are one line", async () => {
  const env = { DATABASE_URL: await createDatabase("template0"), PLENUM_DATA: join(scratch, "external") };
  expect((await plenum(["admin", "add", "Me@Example.org"], env)).stdout).toMatch(/^http.*token=\S+\n$/);
  expect(existsSync(join(scratch, "external", "postgres"))).toBe(false);
  for (const args of [
    ["book", "absent", "-o", join(scratch, "x.pdf")],
    ["import", join(scratch, "absent.json")],
    ["admin", "add", "nobody"],
    ["frobnicate"],
  ]) {
    expect(await plenum(args, env)).toMatchObject({ code: 1, stderr: expect.stringMatching(/^plenum: [^\n]+\n$/) });
  }
});
