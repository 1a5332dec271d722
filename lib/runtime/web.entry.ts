import { once } from "node:events";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { packagePath } from "@/lib/settings/paths";
import { settings } from "@/lib/settings/settings";
import { clientAddress } from "./client-address";
import { runSupervised } from "./supervise";

const next: typeof import("next").default = createRequire(import.meta.url)("next");

await runSupervised(async () => {
  const port = Number(process.env.PLENUM_PORT);
  const hostname = process.env.PLENUM_HOST;
  // next-intl finds its configuration from the working directory.
  process.chdir(packagePath());
  const server = createServer((request, response) => {
    // Pages cannot see their own address, and need it to come back after a sign-in.
    request.headers["x-plenum-path"] = request.url;
    request.headers["x-plenum-client"] = clientAddress(
      request.socket.remoteAddress ?? "",
      request.headers["x-forwarded-for"],
      settings().PLENUM_PROXIES,
    );
    return app.getRequestHandler()(request, response);
  });
  const app = next({
    dev: process.env.NODE_ENV === "development",
    dir: packagePath(),
    hostname,
    port,
    httpServer: server,
  });
  await app.prepare();
  await once(server.listen(port, hostname), "listening");
  return async () => {
    server.close();
    // Requests under way get a moment to finish; a browser's spare connections never would.
    setTimeout(() => server.closeAllConnections(), 2000);
    await once(server, "close");
  };
});
