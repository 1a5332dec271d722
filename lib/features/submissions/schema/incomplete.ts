// An imported file may lack a title or authors, which no form allows.

import { LOCALES, type Locale } from "@/lib/core/i18n/locales";
import { say } from "@/lib/core/i18n/translate";
import type { Prisma } from "@/lib/platform/db/client";

export const standInTitle = (locale: Locale, name: string): string =>
  say(locale, { key: "imports.manuscripts.untitled", values: { name } });

const OPENINGS = LOCALES.map((locale) => standInTitle(locale, "\n").split("\n")[0] ?? "");

export const isStandInTitle = (title: string): boolean => OPENINGS.some((opening) => title.startsWith(opening));

export const INCOMPLETE: Prisma.SubmissionWhereInput = {
  state: "submitted",
  OR: [{ authors: { none: {} } }, ...OPENINGS.map((startsWith) => ({ title: { startsWith } }))],
};
