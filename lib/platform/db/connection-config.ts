// Turns DATABASE_URL into pg's options. It is read as libpq reads it, so that an address that works in psql works here.

import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type pg from "pg";
import { parse, toClientConfig } from "pg-connection-string";

/** What our SQL and the driver's parsers depend on. These come last, so they win over the server's, the role's and the URL's. */
const PINNED = {
  TimeZone: "UTC",
  DateStyle: "ISO,YMD",
  IntervalStyle: "postgres",
  client_encoding: "UTF8",
  bytea_output: "hex",
  extra_float_digits: "3",
  standard_conforming_strings: "on",
  default_transaction_isolation: "read\\ committed",
};

const FROM_ENVIRONMENT = ["sslmode", "sslrootcert", "sslcert", "sslkey", "options"];

export function withLibpqDefaults(url: string): URL {
  const address = new URL(url);
  const given = address.searchParams;
  given.delete("uselibpqcompat");
  for (const name of FROM_ENVIRONMENT) {
    const value = process.env[`PG${name.toUpperCase()}`];
    if (value && !given.has(name)) given.set(name, value);
  }
  const mode = given.get("sslmode");
  const usualRoot = join(homedir(), ".postgresql", "root.crt");
  if (/^(require|verify-)/.test(mode ?? "") && !given.has("sslrootcert") && existsSync(usualRoot))
    given.set("sslrootcert", usualRoot);
  // `no-verify` is pg's own word. Without a file of roots, Node's are used, and those are safe only with the name checked.
  if (mode === "no-verify") given.set("sslmode", "prefer");
  if (given.get("sslrootcert") === "system" || (mode === "verify-ca" && !given.has("sslrootcert"))) {
    given.delete("sslrootcert");
    given.set("sslmode", "verify-full");
  }
  return address;
}

export function connectionConfig(url: string): pg.ClientConfig {
  const { options, ...config } = toClientConfig(parse(withLibpqDefaults(url).href, { useLibpqCompat: true }));
  const pinned = Object.entries(PINNED).map(([name, value]) => `-c ${name}=${value}`);
  return { ...config, options: [options, ...pinned].filter(Boolean).join(" ") };
}
