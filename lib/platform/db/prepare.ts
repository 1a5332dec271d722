// The first contact with an operator's own PostgreSQL, where what can go wrong is put into words.

import pg from "pg";
import { isLoopback } from "@/lib/platform/settings/loopback";
import { withConnection } from "./connection";
import { withLibpqDefaults } from "./connection-config";

export const OLDEST_POSTGRES = 14;

const CAUSES: [RegExp, string][] = [
  [/ECONNREFUSED/, "the database in DATABASE_URL refuses connections; is it running?"],
  [/ENOTFOUND|EAI_AGAIN/, "the host in DATABASE_URL is not known; check its spelling"],
  [/ETIMEDOUT|timeout expired/, "the database in DATABASE_URL does not answer; check its port and the firewall"],
  [
    /28P01|password must be a string/,
    "the database refuses the user or password in DATABASE_URL; write characters such as @ and / in a password as %40 and %2F",
  ],
  [/3D000/, "the database named in DATABASE_URL does not exist; create it with CREATE DATABASE name OWNER user"],
  [
    /does not support SSL/,
    "DATABASE_URL asks for TLS, which the server does not offer; turn it on there, or use sslmode=disable",
  ],
  [
    /ALTNAME/,
    "the database's certificate is for another host name; use that name in DATABASE_URL, or sslmode=verify-ca",
  ],
  [
    /CERT|UNABLE_TO_/,
    "the database's certificate is not trusted; add sslrootcert=FILE to DATABASE_URL, with your provider's CA",
  ],
  [/unsupported startup parameter/, "DATABASE_URL leads to a connection pooler; Plenum needs the database's own port"],
];

function explained(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  const signs = `${"code" in error ? error.code : ""} ${error.message}`;
  const cause = CAUSES.find(([sign]) => sign.test(signs))?.[1];
  return cause ? new Error(cause, { cause: error }) : error;
}

/** pg cannot fall back from one to the other as libpq does, so both are tried here, once. */
function waysToConnect(url: string): string[] {
  const { hostname, searchParams } = withLibpqDefaults(url);
  const mode = searchParams.get("sslmode") ?? (isLoopback(hostname) ? "allow" : "prefer");
  if (searchParams.has("ssl") || !["allow", "prefer"].includes(mode)) return [url];
  return (mode === "allow" ? ["disable", "prefer"] : ["prefer", "disable"]).map((sslmode) => {
    const address = new URL(url);
    address.searchParams.set("sslmode", sslmode);
    return address.href;
  });
}

type Server = { version: number; encoding: string; schema: string | null; hasIcu: boolean };

async function inspect(client: pg.Client): Promise<string> {
  const { rows } = await client.query<Server>(`SELECT current_setting('server_version_num')::int / 10000 AS version,
    current_setting('server_encoding') AS encoding, current_schema() AS schema,
    EXISTS (SELECT FROM pg_collation WHERE collname = 'und-x-icu') AS "hasIcu"`);
  const [{ version, encoding, schema, hasIcu }] = rows as [Server];
  if (version < OLDEST_POSTGRES)
    throw new Error(`this is PostgreSQL ${version}; Plenum needs ${OLDEST_POSTGRES} or later`);
  if (encoding !== "UTF8")
    throw new Error(
      `the database's encoding is ${encoding}; create one with CREATE DATABASE name ENCODING 'UTF8' TEMPLATE template0`,
    );
  if (!hasIcu)
    throw new Error(
      "this PostgreSQL was built without ICU, which Plenum needs to sort names; use a build with it, such as Debian's or PostgreSQL's own",
    );
  return schema ?? "public";
}

/** Returns the address with its TLS mode settled, and the schema that Plenum's tables are in. */
export async function prepareDatabase(given: string): Promise<{ url: string; schema: string }> {
  const failures: unknown[] = [];
  for (const url of waysToConnect(given)) {
    try {
      return { url, schema: await withConnection(url, inspect) };
    } catch (error) {
      failures.push(error);
      if (!/does not support SSL|pg_hba\.conf/.test(String(error))) throw explained(error);
    }
  }
  throw explained(failures.find((error) => !/does not support SSL/.test(String(error))) ?? failures[0]);
}

/** For a migration that failed for want of a right. */
export async function explainMissingRights(client: pg.Client, error: unknown): Promise<unknown> {
  if (!(error instanceof pg.DatabaseError) || !["42501", "3F000"].includes(error.code ?? "")) return error;
  await client.query("ROLLBACK");
  const { rows } = await client.query<{ who: string; base: string; schema: string }>(
    `SELECT quote_ident(current_user) AS who, quote_ident(current_database()) AS base,
       quote_ident(coalesce(current_schema(), 'public')) AS schema`,
  );
  const [{ who, base, schema }] = rows as [(typeof rows)[number]];
  const remedy = /must be owner|for (table|relation)/.test(error.message)
    ? `connect as the user who made Plenum's tables, or have an administrator run: REASSIGN OWNED BY that_user TO ${who};`
    : `have an administrator run, in that database: GRANT CREATE ON DATABASE ${base} TO ${who}; GRANT ALL ON SCHEMA ${schema} TO ${who};`;
  return new Error(`the database user ${who} lacks a right (${error.message}); ${remedy}`);
}
