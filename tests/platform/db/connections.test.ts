// Plenum on a PostgreSQL that someone else has set up.

import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { createServer, connect as dial } from "node:net";
import { join } from "node:path";
import { TLSSocket } from "node:tls";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { mailSignInLink } from "@/lib/features/accounts/commands/links";
import { closeDb, db } from "@/lib/platform/db/client";
import { withConnection } from "@/lib/platform/db/connection";
import { migrate } from "@/lib/platform/db/migrate";
import { prepareDatabase } from "@/lib/platform/db/prepare";
import { scratchFolder } from "../../support/cli";
import { createDatabase, runJobs, switchDatabase, withSettings } from "../../support/database";
import { makeConference } from "../../support/factories";

afterAll(closeDb);

const query = async (url, sql) => (await withConnection(url, (client) => client.query(sql))).rows;
const nameOf = (url) => new URL(url).pathname.slice(1);

test("a server in New York with German dates, and options in the address, move no moment", async () => {
  const url = await createDatabase();
  for (const setting of [
    "TimeZone = 'America/New_York'",
    "DateStyle = 'German'",
    "IntervalStyle = 'sql_standard'",
    "bytea_output = 'escape'",
  ])
    await query(url, `ALTER DATABASE ${nameOf(url)} SET ${setting}`);
  await switchDatabase(`${url}?options=-c%20work_mem%3D7MB%20-c%20TimeZone%3DAsia/Tokyo`);
  const resetAt = new Date("2099-03-04T05:06:07Z");
  await db().rateLimit.create({ data: { key: "k", count: 1, resetAt } });
  expect(
    await db()
      .$queryRaw`SELECT "resetAt", extract(epoch FROM "resetAt")::float8 AS epoch, current_setting('work_mem') AS own FROM "RateLimit"`,
  ).toEqual([{ resetAt, epoch: resetAt.getTime() / 1000, own: "7MB" }]);
  await mailSignInLink({ email: "ana@example.org" }, "en");
  await runJobs();
  expect(await db().mail.count({ where: { status: "kept" } })).toBe(1);
});

/** Answers PostgreSQL's request for TLS with a certificate of its own CA, and refuses whoever does not ask. */
async function behindTls(url: string) {
  const folder = scratchFolder();
  const [key, cert] = ["key", "cert"].map((name) => join(folder, name));
  const flags = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=db.provider.example".split(
    " ",
  );
  execFileSync("openssl", [...flags, "-keyout", key, "-out", cert], { stdio: "ignore" });
  const address = new URL(url);
  const port = Number(address.port);
  const server = createServer((socket) =>
    socket
      .on("error", () => {})
      .once("data", (first) => {
        if (first.length !== 8) {
          const text = Buffer.from("SFATAL\0C28000\0Mno pg_hba.conf entry for this host, no encryption\0\0");
          return socket.end(Buffer.concat([Buffer.from([69, 0, 0, 0, text.length + 4]), text]));
        }
        socket.write("S");
        const secure = new TLSSocket(socket, { isServer: true, key: readFileSync(key), cert: readFileSync(cert) });
        const inner = dial(port, "127.0.0.1").on("error", () => secure.destroy());
        secure
          .on("error", () => inner.destroy())
          .pipe(inner)
          .pipe(secure);
      }),
  );
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  onTestFinished(() => server.close() && rmSync(folder, { recursive: true }));
  address.port = String(server.address().port);
  return { url: address.href, cert };
}

test("TLS modes mean what they mean to psql", async () => {
  const plain = await createDatabase();
  const { url, cert } = await behindTls(plain);
  const outcome = (address) =>
    prepareDatabase(address).then(
      ({ url: settled }) => query(settled, "SELECT 1").then(() => "connects"),
      ({ message }) => message,
    );
  for (const mode of [
    "",
    "sslmode=prefer",
    "sslmode=require",
    "sslmode=no-verify",
    `sslmode=verify-ca&sslrootcert=${cert}`,
  ])
    expect(await outcome(`${url}?${mode}`), mode).toBe("connects");
  expect(await outcome(`${url}?sslmode=verify-full`)).toContain("add sslrootcert=FILE");
  expect(await outcome(`${url}?sslmode=verify-full&sslrootcert=${cert}`)).toContain("another host name");
  expect(await outcome(`${plain}?sslmode=prefer`)).toBe("connects");
  expect(await outcome(`${plain}?sslmode=require`)).toContain("does not offer");
  expect(await outcome(`${plain}_missing`)).toContain("does not exist; create it");
  expect(await outcome(plain.replace(/:[^:@]+@/, ":wrong@"))).toContain("refuses the user or password");
});

test.each(["public", "own"])("missing rights come with their remedy, which works in the %s schema", async (schema) => {
  const [admin, role] = [await createDatabase("template0"), `user_${randomUUID().slice(0, 8)}`];
  await query(
    admin,
    `CREATE ROLE ${role} LOGIN PASSWORD 'secret'; ${schema === "own" ? `CREATE SCHEMA ${role} AUTHORIZATION ${role}` : ""}`,
  );
  const url = Object.assign(new URL(admin), { username: role, password: "secret" }).href;
  const { message } = await migrate(url).catch((error) => error);
  await query(admin, /GRANT .*/.exec(message)[0]);
  await migrate(url);
  withSettings({ PLENUM_SCHEMA: (await prepareDatabase(url)).schema });
  await switchDatabase(url);
  const { submission } = await makeConference();
  expect((await submission()).number).toBe(1);
  await closeDb();
});
