import { rmSync } from "node:fs";
import { scratchFolder, startPlenum } from "../../support/cli";

/** For a test that needs an installation to itself. */
export async function withServer(flags: string[], work) {
  const data = scratchFolder();
  const server = await startPlenum(["--data", data, ...flags], { PLENUM_WEB_PROCESSES: "1" });
  await work(server).finally(async () => {
    await server.stop();
    rmSync(data, { recursive: true, force: true });
  });
}
