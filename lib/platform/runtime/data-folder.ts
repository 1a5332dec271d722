import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { lock } from "proper-lockfile";

/** The folder that holds the embedded database and generated secrets. */
export class DataFolder {
  readonly root: string;

  constructor(root: string) {
    this.root = resolve(root);
    mkdirSync(this.root, { recursive: true, mode: 0o700 });
  }

  path(name: string): string {
    return join(this.root, name);
  }

  read(name: string): string | undefined {
    return existsSync(this.path(name)) ? readFileSync(this.path(name), "utf8").trim() : undefined;
  }

  write(name: string, value: string): void {
    const draft = this.path(`${name}.${process.pid}`);
    writeFileSync(draft, `${value}\n`, { mode: 0o600, flush: true });
    renameSync(draft, this.path(name));
  }

  /** Generated on first use and the same ever after. */
  async secret(name: string): Promise<string> {
    const generate = async (): Promise<string> => {
      const value = this.read(name) ?? randomBytes(32).toString("base64url");
      this.write(name, value);
      return value;
    };
    return this.read(name) ?? this.exclusively(generate);
  }

  /** Runs while no other Plenum process changes this folder. The lock of a killed process lapses. */
  async exclusively<T>(work: () => Promise<T>): Promise<T> {
    const unlock = await lock(this.root, {
      lockfilePath: this.path("lock"),
      stale: 10_000,
      retries: { retries: 1500, factor: 1, minTimeout: 100 },
    });
    try {
      return await work();
    } finally {
      await unlock();
    }
  }
}
