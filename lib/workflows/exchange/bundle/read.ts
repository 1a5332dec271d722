import { decodeText } from "@/lib/core/bytes/decode";
import { parseInput } from "@/lib/core/errors/parse";
import { type FieldProblems, invalidFields, Refusal } from "@/lib/core/errors/refusal";
import { defaultKinds, type KindDetails } from "@/lib/features/conferences/commands/conference";
import { checkMoney } from "../records/check-money";
import { rowsOf, SECTIONS } from "../records/sections";
import { MAX_BUNDLE_MEGABYTES, MAX_NESTING, nestsTooDeep } from "./limits";
import { type Bundle, bundleSchema } from "./schema";

export function kindsOf(bundle: Bundle): KindDetails[] {
  return (
    bundle.kinds?.map(({ id, ...kind }) => ({ ref: id, ...kind })) ?? defaultKinds(bundle.conference.locale ?? "en")
  );
}

/** Every id is unique, and every mention of one points at something. */
function checkReferences(bundle: Bundle): FieldProblems {
  const problems: FieldProblems = {};
  const distinct = (
    values: (string | null)[],
    path: (index: number) => string,
    seen = new Set<string>(),
  ): Set<string> => {
    for (const [index, value] of values.entries()) {
      if (value === null) continue;
      if (seen.has(value)) problems[path(index)] = { key: "exchange.repeated", values: { value } };
      seen.add(value);
    }
    return seen;
  };
  const exists = (known: Set<string>, value: string | null | undefined, path: string): void => {
    if (value && !known.has(value)) problems[path] = { key: "exchange.unknownId", values: { value } };
  };
  const mentions = (
    known: Set<string>,
    values: string[],
    path: (index: number) => string,
    seen?: Set<string>,
  ): void => {
    distinct(values, path, seen);
    for (const [index, value] of values.entries()) exists(known, value, path(index));
  };
  const idsOf = (name: "people" | "places" | "submissions"): Set<string> =>
    distinct(
      bundle[name].map(({ id }) => id),
      (index) => `${name}.${index}.id`,
    );

  const [people, places, submissions] = [idsOf("people"), idsOf("places"), idsOf("submissions")];
  const kinds = distinct(
    kindsOf(bundle).map(({ ref }) => ref),
    (index) => `kinds.${index}.id`,
  );
  const topics = distinct(bundle.conference.topics, (index) => `conference.topics.${index}`);
  distinct(
    bundle.people.map(({ email }) => email),
    (index) => `people.${index}.email`,
  );
  mentions(people, bundle.conference.editors, (index) => `conference.editors.${index}`);
  for (const [at, { members }] of bundle.committees.entries()) {
    mentions(
      people,
      members.map(({ person }) => person),
      (index) => `committees.${at}.members.${index}.person`,
    );
  }
  for (const [at, submission] of bundle.submissions.entries()) {
    exists(kinds, submission.kind, `submissions.${at}.kind`);
    mentions(
      people,
      submission.authors.map(({ person }) => person),
      (index) => `submissions.${at}.authors.${index}.person`,
    );
    mentions(topics, submission.topics, (index) => `submissions.${at}.topics.${index}`);
  }
  const scheduled = new Set<string>();
  for (const [at, item] of bundle.programme.entries()) {
    exists(places, item.place, `programme.${at}.place`);
    exists(people, item.chair, `programme.${at}.chair`);
    mentions(submissions, item.talks, (index) => `programme.${at}.talks.${index}`, scheduled);
  }

  const lists: Record<string, Set<string>> = { people, submissions, topics };
  const named = (list: string): Set<string> => lists[list] ?? new Set();
  for (const [name, { prefix }] of Object.entries(SECTIONS)) {
    const ids = prefix ? rowsOf(bundle.records, name).map(({ id }) => String(id)) : [];
    lists[name] = distinct(ids, (index) => `records.${name}.${index}.id`);
  }
  for (const [name, { links, settingsOf }] of Object.entries(SECTIONS)) {
    for (const [at, row] of rowsOf(bundle.records, name).entries()) {
      const path = settingsOf ? `records.${name}` : `records.${name}.${at}`;
      for (const [field, list] of Object.entries(links))
        if (row[field] !== null) exists(named(list), String(row[field]), `${path}.${field}`);
    }
  }
  exists(named("files"), bundle.conference.logo, "conference.logo");
  distinct(
    bundle.submissions.map(({ number }, index) => String(number ?? index + 1)),
    (index) => `submissions.${index}.number`,
  );
  for (const [at, { track, submitter, decidedKind }] of bundle.submissions.entries()) {
    exists(named("tracks"), track, `submissions.${at}.track`);
    exists(people, submitter, `submissions.${at}.submitter`);
    exists(kinds, decidedKind, `submissions.${at}.decidedKind`);
  }
  return problems;
}

/** Throws a refusal that names the path of each wrong field. */
export function parseBundle(data: unknown): Bundle {
  if (typeof data !== "object" || data === null || Array.isArray(data))
    throw new Refusal("invalid", { key: "exchange.notABundle" });
  const bundle = parseInput(bundleSchema, data);
  const problems = { ...checkReferences(bundle), ...checkMoney(bundle.records) };
  if (Object.keys(problems).length > 0) throw invalidFields(problems);
  return bundle;
}

export function readJson(bytes: Uint8Array): unknown {
  if (bytes.length > MAX_BUNDLE_MEGABYTES * 2 ** 20)
    throw new Refusal("invalid", { key: "errors.fileTooBig", values: { max: MAX_BUNDLE_MEGABYTES } });
  const text = decodeText(bytes);
  if (nestsTooDeep(text)) throw new Refusal("invalid", { key: "bundle.tooDeep", values: { max: MAX_NESTING } });
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = error instanceof Error ? error.message.replace(/\s+/g, " ") : "";
    const position = /position (\d+)/.exec(cause)?.[1];
    const where = position ? ` (line ${text.slice(0, Number(position)).split("\n").length})` : "";
    throw new Refusal("invalid", { key: "exchange.notJson", values: { cause: cause + where } });
  }
}
