import { unzipSync } from "fflate";
import { expect } from "vitest";
import { db } from "@/lib/platform/db/client";
import { cookieFor } from "../../access/support/caller";
import { AS_DATA, pageData } from "../../support/next-internals";
import { pdfText } from "../../support/pdf";
import { listAddresses } from "./addresses";

// All that one viewer can get from one world, as text in which ids and times are blanked.

const BLANKS = [
  [/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g, "ID"],
  [/20[2-8]\d-\d\d-\d\d([T ][\d:.]+(Z|[+-][\d:]+)?)?/g, "TIME"],
  [/\b\d{1,2} [A-Z][a-z]{2,8} 20[2-8]\d((,| at) \d\d:\d\d)?/g, "TIME"],
  [/\b(Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? TIME/g, "TIME"],
  [/127\.0\.0\.1(:|%3A)\d+/g, "HOST"],
  [/"nonce": ?"[^"]+"/g, "NONCE"],
  [/token=[\w-]+/g, "TOKEN"],
  [/(figure[-\d]*|\.jpg) \([\da-f]{4}\)/g, "$1 (ID)"],
] as const;

export const blanked = (text: string) => BLANKS.reduce((rest, [pattern, blank]) => rest.replace(pattern, blank), text);

async function contentOf(response: Response) {
  const bytes = Buffer.from(await response.arrayBuffer());
  const type = response.headers.get("content-type") ?? "";
  if (type.includes("x-component")) return JSON.stringify(pageData(bytes), null, 1);
  if (type.includes("json")) return JSON.stringify(JSON.parse(bytes.toString()), null, 1);
  if (type.includes("pdf")) return pdfText(new Uint8Array(bytes));
  if (type.includes("zip"))
    return Object.entries(unzipSync(bytes))
      .map(([name, content]) => `${name}\n${Buffer.from(content)}`)
      .join("\n");
  return bytes.toString(type.startsWith("image") ? "base64" : "utf8");
}

/** The part that needs the world's database. */
export async function prepareVisit(world, who: string, everything: boolean) {
  const { actor, token } = world.people[who];
  const mails = await db().mail.findMany({ where: { recipient: actor.email, status: "kept" }, orderBy: { id: "asc" } });
  const told = {
    "own mail": blanked(mails.map(({ subject, body }) => `${subject}\n${body}`).join("\n")),
    answers: blanked(world.answers.join("\n")),
  };
  return { token, told, cookie: await cookieFor(actor), addresses: await listAddresses(world, everything) };
}

export async function observe(url: string, { token, told, cookie, addresses }) {
  const seen = { ...told };
  // One at a time, since downloads are logged.
  for (const { name, method, address } of addresses) {
    const headers = { PAGE: { cookie, ...AS_DATA }, GET: { cookie }, API: { authorization: `Bearer ${token}` } }[
      method
    ];
    const response = await fetch(url + address, { headers, redirect: method === "PAGE" ? "follow" : "manual" });
    expect(response.status, name).toBeLessThan(500);
    const named = ["location", "content-disposition"].map((header) => response.headers.get(header));
    seen[name] = blanked([response.status, ...named, await contentOf(response)].join("\n"));
  }
  return seen;
}

/** For each address that differs, its first differing line with the lines around it. */
export function differences(one, other) {
  return Object.keys({ ...one, ...other }).flatMap((name) => {
    if (one[name] === other[name]) return [];
    const [a, b] = [one, other].map((seen) => (seen[name] ?? "").split("\n"));
    const at = Math.max(
      0,
      a.findIndex((line, index) => line !== b[index]),
    );
    const around = (lines) =>
      lines
        .slice(Math.max(0, at - 2), at + 3)
        .join("")
        .replace(/\s+/g, " ")
        .slice(0, 400);
    return `${name}: ${around(a)} ≠ ${around(b)}`;
  });
}
