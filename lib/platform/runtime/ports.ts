import { createServer } from "node:net";

/** Returns the port if it can be listened on; 0 asks for any free one. */
export function probePort(port: number, host = "127.0.0.1"): Promise<number | undefined> {
  return new Promise((resolve, reject) => {
    const server = createServer();
    server.once("error", (error: NodeJS.ErrnoException) =>
      error.code === "EADDRINUSE" ? resolve(undefined) : reject(error),
    );
    server.listen(port, host, () => {
      const address = server.address();
      server.close(() => resolve(typeof address === "object" ? address?.port : undefined));
    });
  });
}

/** The first free one of the preferred ports, or else any. */
export async function freePort(preferred: number[] = [], host?: string): Promise<number> {
  for (const candidate of [...preferred, 0]) {
    const port = await probePort(candidate, host);
    if (port) return port;
  }
  throw new Error("no port is free");
}
