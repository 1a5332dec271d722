import { rmSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder, startPlenum } from "../../support/cli";
import { startMailServer } from "./mail-server";

/** One production server for all browser tests, which sends its mail to a real local SMTP server. */
export default async function globalSetup() {
  const scratch = scratchFolder();
  const mailFile = join(scratch, "mail.jsonl");
  const mail = await startMailServer(mailFile);
  const data = join(scratch, "data");
  const server = await startPlenum(["--data", data], { SMTP_URL: mail.url, TZ: "UTC" });
  Object.assign(process.env, { E2E_URL: server.url, E2E_DATA: data, E2E_MAIL: mailFile });
  return async () => {
    await server.stop();
    await mail.stop();
    if (server.output.stderr) console.error(server.output.stderr.slice(0, 6000));
    rmSync(scratch, { recursive: true, force: true });
  };
}
