import { rmSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "../../../lib/platform/runtime/ports";
import { scratchFolder, startPlenum } from "../../support/cli";
import { startStripe } from "../../support/stripe-stand-in";
import { startIdentityProvider } from "./identity-provider";
import { startMailServer } from "./mail-server";

/** One production server for all browser tests, which sends its mail to a real local SMTP server. */
export default async function globalSetup() {
  const scratch = scratchFolder();
  const mailFile = join(scratch, "mail.jsonl");
  const mail = await startMailServer(mailFile);
  const data = join(scratch, "data");
  const port = await freePort([], "127.0.0.1");
  const provider = await startIdentityProvider(`http://localhost:${port}/api/auth/callback/campus`);
  const entra = await startIdentityProvider(`http://localhost:${port}/api/auth/callback/entra`, { isEntra: true });
  const stripe = await startStripe();
  const environment = {
    STRIPE_API_URL: stripe.url,
    SMTP_URL: mail.url,
    PLENUM_OIDC: JSON.stringify([provider.setting, entra.setting]),
    TZ: "UTC",
  };
  const server = await startPlenum(["--data", data, "--port", `${port}`], environment);
  Object.assign(process.env, { E2E_URL: server.url, E2E_DATA: data, E2E_MAIL: mailFile, E2E_STRIPE: stripe.url });
  return async () => {
    await server.stop();
    await mail.stop();
    provider.stop();
    entra.stop();
    stripe.stop();
    if (server.output.stderr) console.error(server.output.stderr.slice(0, 6000));
    rmSync(scratch, { recursive: true, force: true });
  };
}
