import cluster from "node:cluster";
import { existsSync } from "node:fs";
import { zipSync } from "fflate";
import { webAddress } from "@/lib/core/errors/fields";
import { packagePath } from "@/lib/core/package/paths";
import { finishPublishedEditions } from "@/lib/features/proceedings/jobs";
import { copySite } from "@/lib/features/proceedings/queries/site/static-copy";
import type { Scope } from "@/lib/platform/access/scope";
import { freePort } from "@/lib/platform/runtime/ports";
import { supervise } from "@/lib/platform/runtime/supervise";

const LOOPBACK = "127.0.0.1";

/** As a ZIP file. The web app runs for as long as this takes, on a port of its own. */
export async function exportSite(scope: Scope, address?: string): Promise<Uint8Array> {
  if (address !== undefined && !webAddress.safeParse(address).success)
    throw new Error("--address must start with https:// or http://");
  if (scope.conference.status === "draft")
    throw new Error("the conference is a draft, so it has no public site to copy");
  if (!existsSync(packagePath(".next", "BUILD_ID"))) throw new Error("the web app is not built; run `npm run setup`");
  const port = await freePort([], LOOPBACK);
  // Next reports its start on standard output, where the copy itself may be going.
  cluster.setupPrimary({ stdio: ["ignore", "ignore", "inherit", "ipc"] });
  const web = supervise("web", {
    NODE_ENV: "production",
    NEXT_TELEMETRY_DISABLED: "1",
    PLENUM_HOST: LOOPBACK,
    PLENUM_PORT: String(port),
    PLENUM_TILES: "",
    PLENUM_PDF_RATE: "0",
  });
  try {
    await Promise.all([web.ready, finishPublishedEditions(scope)]);
    return zipSync(await copySite(`http://${LOOPBACK}:${port}`, scope.conference, address && new URL(address).href), {
      level: 3,
    });
  } finally {
    await web.stop();
  }
}
