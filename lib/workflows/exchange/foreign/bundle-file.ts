// A bundle among the files that someone moves in with.

import { invalidFields, Refusal } from "@/lib/core/errors/refusal";
import type { Actor } from "@/lib/platform/access/actor";
import { type ImportOptions, importBundle } from "../bundle/import";
import { parseBundle, readJson } from "../bundle/read";
import type { Bundle } from "../bundle/schema";
import { rowsOf } from "../records/sections";
import type { SourceFile } from "./easychair-tables";
import { type Details, faultIn, type ImportReport } from "./imported-conference";

/** What was given replaces the file's values before it is checked, and so is held to the same rules. */
export function readBundleAs(content: Uint8Array, details: Details): Bundle {
  const data = readJson(content);
  if (typeof data !== "object" || !data || !("conference" in data) || typeof data.conference !== "object")
    return parseBundle(data);
  const given = Object.entries(details).filter(([, value]) => value);
  return parseBundle({ ...data, conference: { ...data.conference, ...Object.fromEntries(given) } });
}

/** A fault in a detail that the form can replace goes by its field. */
function forTheForm(error: unknown, file: SourceFile, details: Details): unknown {
  if (!(error instanceof Refusal) || Object.keys(error.fields).length === 0) return error;
  const problems = Object.entries(error.fields).map(
    ([path, problem]) => [path.replace(/^conference\./, ""), problem] as const,
  );
  return problems.every(([field]) => field in details)
    ? invalidFields(Object.fromEntries(problems))
    : faultIn(file.name, error);
}

export async function importBundleFile(
  actor: Actor,
  file: SourceFile,
  details: Details,
  options: ImportOptions,
): Promise<ImportReport> {
  try {
    const bundle = readBundleAs(file.content, details);
    const { people, submissions, items } = await importBundle(actor, bundle, options);
    const { name, slug, startDate, endDate, timeZone } = bundle.conference;
    const count = (list: string): number => rowsOf(bundle.records, list).length;
    const members = bundle.committees.flatMap((committee) => committee.members).length;
    return {
      ...{ format: "Plenum", name, slug, startDate, endDate, timeZone },
      counts: {
        ...{ people, submissions, members, items },
        ...{ bids: count("bids"), conflicts: count("conflicts"), reviews: count("reviews") },
        registrations: count("registrations"),
      },
      values: [],
      leftOut: [
        ...(bundle.records ? [{ key: "imports.move.notInBundles" as const }] : []),
        ...bundle.leftOut.map((part) => ({ key: `imports.leftOut.${part}` as const })),
      ],
    };
  } catch (error) {
    throw forTheForm(error, file, details);
  }
}
