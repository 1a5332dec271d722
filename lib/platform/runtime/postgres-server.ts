import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, closeSync, existsSync, mkdirSync, openSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { withConnection } from "@/lib/platform/db/connection";
import type { DataFolder } from "./data-folder";
import { freePort } from "./ports";
import { postgresBinaries, serverAccount } from "./postgres-install";

const CLUSTER = "postgres";
const PID_FILE = join(CLUSTER, "postmaster.pid");
const LOG_FILE = "postgres.log";
const PATIENCE_MS = 120_000;

/** Starts and stops the PostgreSQL server in a data folder. Callers hold the folder's lock. */
export class PostgresServer {
  constructor(
    private readonly folder: DataFolder,
    private readonly password: string,
  ) {}

  /** Returns the server's address. One that already runs, even if orphaned by `kill -9`, is taken over. */
  async ensureRunning(): Promise<string> {
    if (!existsSync(this.folder.path(CLUSTER))) await this.initialise();
    const deadline = Date.now() + PATIENCE_MS;
    let launched: ChildProcess | undefined;
    for (let launches = 0; Date.now() < deadline; await sleep(40)) {
      const recorded = this.recordedServer();
      const state = recorded ? await this.probe(recorded.port) : "absent";
      if (recorded && state === "ready") return this.url(recorded.port);
      if (state === "busy" || (launched && launched.exitCode === null && launched.signalCode === null)) continue;
      // After a crash the old server's children take a moment to leave, and a new one will not start until they have.
      if (launches === 10) break;
      if (launches++ > 0) await sleep(500);
      launched = await this.launch();
    }
    throw new Error(`the embedded database did not start: ${this.lastLogLine()}`);
  }

  async stop(): Promise<void> {
    const recorded = this.recordedServer();
    if (!recorded) return;
    process.kill(recorded.pid, "SIGINT");
    const deadline = Date.now() + PATIENCE_MS;
    while (this.recordedServer() && Date.now() < deadline) await sleep(20);
  }

  private url(port: number): string {
    return `postgresql://plenum:${this.password}@127.0.0.1:${port}/postgres`;
  }

  private recordedServer(): { pid: number; port: number } | undefined {
    try {
      const [pid, , , port] = (this.folder.read(PID_FILE) ?? "").split("\n").map(Number);
      return pid && port ? { pid, port } : undefined;
    } catch {
      return undefined; // The server removed the file while we were reading it.
    }
  }

  private async probe(port: number): Promise<"ready" | "busy" | "absent"> {
    try {
      await withConnection(this.url(port), (client) => client.query("SELECT 1"));
      return "ready";
    } catch (error) {
      const startingOrStopping = error instanceof Error && "code" in error && error.code === "57P03";
      return startingOrStopping ? "busy" : "absent";
    }
  }

  private async initialise(): Promise<void> {
    // Made under another name, so that an interrupted first start leaves nothing that looks like a database.
    const draft = this.folder.path(`${CLUSTER}.new`);
    rmSync(draft, { recursive: true, force: true });
    mkdirSync(draft, { mode: 0o700 });
    const account = serverAccount(draft);
    const passwordFile = this.folder.path("initdb-password");
    this.folder.write("initdb-password", this.password);
    if (account) for (const path of [draft, passwordFile]) chownSync(path, account.uid, account.gid);
    const flags = ["--username=plenum", "--auth=scram-sha-256", "--encoding=UTF8", "--locale=C"];
    const collation = ["--locale-provider=icu", "--icu-locale=und"];
    const input = openSync(passwordFile, "r");
    const initdb = await this.run(
      "initdb",
      draft,
      [...flags, ...collation, `--pwfile=${account ? "/dev/stdin" : passwordFile}`],
      input,
    );
    const [code] = await once(initdb, "exit");
    closeSync(input);
    rmSync(passwordFile);
    if (code !== 0) throw new Error(`the embedded database could not be created: ${this.lastLogLine()}`);
    renameSync(draft, this.folder.path(CLUSTER));
  }

  private async launch(): Promise<ChildProcess> {
    // The same port as last time, so that running processes find the server again after a crash.
    const port = await freePort([Number(this.folder.read("postgres-port") ?? 0)]);
    this.folder.write("postgres-port", String(port));
    const options = [
      `port=${port}`,
      "listen_addresses=127.0.0.1",
      "unix_socket_directories=",
      "max_connections=200",
      "jit=off",
    ];
    const server = await this.run(
      "postgres",
      this.folder.path(CLUSTER),
      options.flatMap((option) => ["-c", option]),
    );
    server.unref();
    return server;
  }

  private async run(program: string, cluster: string, args: string[], input?: number): Promise<ChildProcess> {
    const account = serverAccount(cluster);
    // The account may not be allowed through the folders above the cluster; its working directory it can always reach.
    const reachable = account && process.platform === "linux" ? "/proc/self/cwd" : cluster;
    const output = openSync(this.folder.path(LOG_FILE), "a", 0o600);
    const child = spawn(join(await postgresBinaries(account), program), ["-D", reachable, ...args], {
      ...account,
      cwd: cluster,
      // Out of the terminal's process group: on Ctrl-C the database must outlast the processes that use it.
      detached: true,
      stdio: [input ?? "ignore", output, output],
      env: { NODE_ENV: process.env.NODE_ENV, PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: "C" },
    });
    closeSync(output);
    await once(child, "spawn");
    return child;
  }

  private lastLogLine(): string {
    const lines = (this.folder.read(LOG_FILE) ?? "").split("\n");
    return `${lines.findLast((line) => /FATAL|error/.test(line)) ?? lines.at(-1)} (see ${this.folder.path(LOG_FILE)})`;
  }
}
