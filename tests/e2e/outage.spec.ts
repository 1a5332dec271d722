import { readFileSync } from "node:fs";
import { join } from "node:path";
import { startPlenum } from "../support/cli";
import { startRelay } from "../support/database-relay";
import { expect, test } from "./support/visitor";

test("while the database is down, pages say so and a form keeps its text", async ({ account, browser }) => {
  const data = process.env.E2E_DATA;
  const [password, port] = ["database-password", "postgres-port"].map((name) =>
    readFileSync(join(data, name), "utf8").trim(),
  );
  const relay = await startRelay(`postgresql://plenum:${password}@127.0.0.1:${port}/postgres`);
  // A second server on the same database, so that the other tests keep theirs.
  const server = await startPlenum(["--no-worker", "--data", test.info().outputPath("data")], {
    DATABASE_URL: relay.url,
    PLENUM_SECRET: readFileSync(join(data, "session-secret"), "utf8").trim(),
    PLENUM_WEB_PROCESSES: "1",
  });
  try {
    const writer = await account("outage@example.org", "Otto Outage");
    await writer.go(`${server.url}/account`);
    await writer.fill({ "Family name": "Typed in the dark" });
    const save = writer.page.getByRole("main").getByRole("button", { name: "Save" }).first();

    relay.setDown(true);
    await save.click();
    await writer.sees("The database is not answering. What you typed is still here");
    await expect(writer.field("Family name")).toHaveValue("Typed in the dark");
    const reader = await browser.newPage();
    await reader.goto(`${server.url}/c/any/programme`);
    await expect(reader.getByRole("heading", { name: "Plenum is briefly unavailable" })).toBeVisible();
    await reader.close();
    expect((await fetch(`${server.url}/api/health`)).status).toBe(503);

    relay.setDown(false);
    await save.click();
    await writer.sees("Otto Typed in the dark");
  } finally {
    await server.stop();
    relay.close();
  }
});
