// Tells versions of one abstract from different abstracts, and which version is the later.

import type { SourceFile } from "@/lib/core/markup/import/project";
import { fold } from "@/lib/core/text/clean";

type Text = { title: string; body: string };
export type Version = Pick<SourceFile, "path" | "modifiedAt">;

/** The share of the shorter text's runs of `length` words that the other has too. */
function overlap(one: string, other: string, length: number): number {
  const [fewer = new Set<string>(), more] = [one, other]
    .map((text) => fold(text).match(/[\p{L}\d]{3,}/gu) ?? [])
    .map((words) => new Set(words.slice(length - 1).map((_, at) => words.slice(at, at + length).join(" "))))
    .sort((a, b) => a.size - b.size);
  return [...fewer].filter((run) => more?.has(run)).length / Math.max(1, fewer.size);
}

/** For two texts by the same first author. A draft or a supplement counts, since it is no abstract of its own. */
export const isSameWork = (one: Text, other: Text, otherPath: string): boolean =>
  revisionOf(otherPath) < 0 ||
  /^\W*(supplement|supporting|appendi|respon|reply)/i.test(other.title) ||
  overlap(one.title, other.title, 1) > 0.7 ||
  overlap(one.body, other.body, 4) > 0.3;

/** Higher for "final" or "v3" than for "v2", and lowest for "old". */
function revisionOf(path: string): number {
  const name = fold(path.replace(/^.*[\\/]|\.\w+$/g, "")).replace(/_/g, " ");
  const number = Number(/(?:\b(?:v|rev|version) ?|\()(\d\d?)\b/.exec(name)?.[1] ?? 0);
  if (/\b(old|draft|borrador|antigu[oa])\b/.test(name)) return number - 100;
  return /\b(final|revis(ed|ad[oa])|correct(ed)?|corregid[oa]|updated|new|nuev[oa]|definitiv[oa])\b/.test(name)
    ? number + 100
    : number;
}

/** Attachments that were saved in one sitting have dates that say nothing. */
const SITTING = 10 * 60 * 1000;

/** Above zero if `one` seems the later by its name or else by its date, and zero if nothing tells. */
export function compareVersions(one: Version, other: Version): number {
  const apart = one.modifiedAt && other.modifiedAt ? one.modifiedAt - other.modifiedAt : 0;
  return revisionOf(one.path) - revisionOf(other.path) || (Math.abs(apart) > SITTING ? apart : 0);
}
