import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { createRequire } from "node:module";
import { packagePath } from "@/lib/core/package/paths";
import { log } from "@/lib/platform/settings/log";
import { settings } from "@/lib/platform/settings/settings";
import { runSupervised } from "../supervise";
import { discardUnreadBody, refuseLargeForm } from "./bodies";
import { guardRequest } from "./guard";
import { PageCache } from "./page-cache";
import { RequestMetrics } from "./request-metrics";

const next: typeof import("next").default = createRequire(import.meta.url)("next");

/** Longer than a proxy keeps an idle connection, or it would now and then send a request into one that we are closing. */
const KEEP_ALIVE_MS = 125_000;
const WIND_DOWN_MS = 6000;

/** Without the query, which may hold a sign-in token. */
function logWhenDone({ method, url = "" }: IncomingMessage, response: ServerResponse): void {
  const started = performance.now();
  response.once("finish", () => {
    const ms = Math.round(performance.now() - started);
    log().info({ method, path: url.split("?")[0], status: response.statusCode, ms }, "request");
  });
}

await runSupervised(async () => {
  const port = Number(process.env.PLENUM_PORT);
  const hostname = process.env.PLENUM_HOST ?? "127.0.0.1";
  const dev = process.env.NODE_ENV === "development";
  // Where Next asks itself for the page after an action.
  const own = { "0.0.0.0": "127.0.0.1", "::": "::1" }[hostname] ?? hostname;
  // next-intl finds its configuration from the working directory.
  process.chdir(packagePath());

  const cache = dev ? null : new PageCache();
  const metrics = settings().PLENUM_METRICS_TOKEN ? new RequestMetrics() : null;
  let underWay = 0;
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, async (request, response) => {
    underWay++;
    response.once("close", () => underWay--);
    if (log().isLevelEnabled("info")) logWhenDone(request, response);
    try {
      discardUnreadBody(request, response);
      metrics?.observe(response);
      if (
        guardRequest(request, response) &&
        !refuseLargeForm(request, response) &&
        !(await cache?.answer(request, response))
      )
        await app.getRequestHandler()(request, response);
    } catch (err) {
      log().error({ err }, "request failed");
      response.destroy();
    }
  });
  const app = next({ dev, dir: packagePath(), hostname: own, port, httpServer: server });
  await app.prepare();
  await once(server.listen(port, hostname), "listening");
  return async () => {
    const deadline = Date.now() + WIND_DOWN_MS;
    server.close();
    // Requests under way may finish; a browser's spare connections never would.
    setInterval(() => (underWay === 0 || Date.now() > deadline) && server.closeAllConnections(), 50);
    await once(server, "close");
  };
});
