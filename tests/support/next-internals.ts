// Lets tests call the built application as its own script does. See "Private interfaces" in docs/architecture.md.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

export const { encodeReply } = require("next/dist/compiled/react-server-dom-webpack/client.node");

export const routerConstants = () => require("next/dist/client/components/app-router-headers");

/** Asks for a page as data. */
export const AS_DATA = { rsc: "1" };

/** Marked as forwarded, an action is not followed by a rendering of its page. */
export const WITHOUT_PAGE = { "x-action-forwarded": "1" };

export const builtActions = () =>
  Object.entries(JSON.parse(readFileSync(".next/server/server-reference-manifest.json", "utf8")).node);

/** The rows of a page's data, by their ids. Text rows give their length in bytes, and every other row is one line. */
function dataRows(bytes: Buffer) {
  const rows = new Map();
  for (let at = 0; at < bytes.length; ) {
    const [head, id, size] = /^([\da-f]*):(?:T([\da-f]+),)?/.exec(bytes.toString("latin1", at, at + 24));
    const start = at + head.length;
    const end = size ? start + Number.parseInt(size, 16) : bytes.indexOf("\n", start);
    const text = bytes.toString("utf8", start, end);
    if (id) rows.set(id, size || /^[A-Z]?$/.test(text) ? { text } : { json: JSON.parse(text.replace(/^[A-Z]/, "")) });
    at = size ? end : end + 1;
  }
  return rows;
}

/** A page's data as one tree, since the order and the ids of its rows depend on which query answered first. */
export function pageData(bytes: Buffer) {
  const rows = dataRows(bytes);
  const PARTS = { type: 1, key: 2, props: 3 };
  const reached = new Set(["0"]);
  const follow = (value) => {
    const [, id, path] = (typeof value === "string" && /^\$[L@FhQW]?([\da-f]+)((?::[^:]*)*)$/.exec(value)) || [];
    const row = rows.get(id);
    if (!row) return value;
    reached.add(id);
    if (!("json" in row)) return row.text;
    const step = (from, name) => follow(from?.[0] === "$" && name in PARTS ? from[PARTS[name]] : from?.[name]);
    return path.split(":").slice(1).reduce(step, follow(row.json));
  };
  const unfold = (given) => {
    const value = follow(given);
    // The elements for a page's metadata are keyed by a random id of the request.
    if (value?.[0] === "$" && Array.isArray(value) && /^[\w-]{21}[vm]$/.test(value[2]))
      return unfold(value.with(2, null));
    if (Array.isArray(value)) return value.map(unfold);
    if (value === null || typeof value !== "object") return value;
    return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, unfold(part)]));
  };
  const tree = unfold(rows.get("0").json);
  return { tree, rest: [...rows].flatMap(([id, row]) => (reached.has(id) ? [] : JSON.stringify(unfold(row)))).sort() };
}
