import { packagePath } from "@/lib/core/package/paths";
import { closeDb } from "@/lib/platform/db/client";
import { migrate } from "@/lib/platform/db/migrate";
import { prepareDatabase } from "@/lib/platform/db/prepare";
import { applySettings, settings } from "@/lib/platform/settings/settings";
import { DataFolder } from "./data-folder";
import { markInUse } from "./in-use";
import { leasePostgres } from "./postgres-lease";

export type InstallationOptions = {
  data?: string;
  demo?: boolean;
  /** Leaves the schema as it is found, and does not mark the database as in use. */
  unmigrated?: boolean;
};
export type Installation = { folder: DataFolder; close: () => Promise<void> };

function chooseFolder({ data, demo }: InstallationOptions): DataFolder {
  const named = data ?? (demo ? undefined : process.env.PLENUM_DATA || undefined);
  const name = demo ? ".data-demo" : ".data";
  // A checkout keeps its data inside; an installed package must not, since an upgrade replaces its folder.
  const installed = packagePath().split(/[\\/]/).includes("node_modules");
  const folder = new DataFolder(named ?? (installed ? name : packagePath(name)));

  // The demo lets anyone sign in, so it must never open real data, and its accounts must never be served for real.
  const isDemoFolder = folder.read("demo") !== undefined;
  if (demo && !isDemoFolder) {
    if (folder.read("session-secret") || folder.read("database-password")) {
      throw new Error(`${folder.root} holds a real installation; the demo needs a data folder of its own`);
    }
    folder.write("demo", "Everything in this folder is invented.");
  }
  return folder;
}

/** Makes the database ready for use, and completes the settings with what the data folder holds. */
export async function openInstallation(options: InstallationOptions): Promise<Installation> {
  const folder = chooseFolder(options);
  const demo = folder.read("demo") !== undefined;
  applySettings(
    demo
      ? {
          PLENUM_DEMO: "1",
          DATABASE_URL: "",
          SMTP_URL: "",
          PLENUM_URL: "",
          PLENUM_SECRET: "",
          S3_URL: "",
          PLENUM_BACKUP_DIR: "",
        }
      : { PLENUM_DEMO: "" },
  );
  const given = settings();

  const lease = given.DATABASE_URL ? undefined : await leasePostgres(folder);
  let unmark: (() => Promise<void>) | undefined;
  const close = async (): Promise<void> => {
    await closeDb();
    await unmark?.();
    await lease?.release();
  };
  try {
    const { url, schema } = lease
      ? { url: lease.url, schema: "public" }
      : await prepareDatabase(given.DATABASE_URL ?? "");
    applySettings({
      PLENUM_SCHEMA: schema,
      PLENUM_FOLDER: folder.root,
      PLENUM_EMBEDDED: lease ? "1" : "",
      DATABASE_URL: url,
      PLENUM_SECRET: given.PLENUM_SECRET ?? (await folder.secret("session-secret")),
      PLENUM_URL: given.PLENUM_URL ?? folder.read("address") ?? "",
    });
    if (!options.unmigrated) {
      unmark = await markInUse(url);
      await migrate(url);
    }
  } catch (error) {
    await close();
    throw error;
  }
  return { folder, close };
}

export async function withInstallation<T>(options: InstallationOptions, work: () => Promise<T>): Promise<T> {
  const installation = await openInstallation(options);
  try {
    return await work();
  } finally {
    await installation.close();
  }
}
