import { type FieldProblems, invalidFields } from "@/lib/core/errors/refusal";
import type { Locale } from "@/lib/core/i18n/locales";
import { rawMessage } from "@/lib/core/i18n/translate";
import { cleanLine } from "@/lib/core/text/clean";
import { fullName, type Named } from "@/lib/core/text/names";
import type { Conference } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import type { Wording } from "../schema";

export type Values = Record<string, string>;

export const COMMON_PLACEHOLDERS = ["name", "conference", "conferenceLink"];

// Braces after a TeX command, as in \mathbb{R}, or after ^ and _, are the writer's own.
const PLACEHOLDER = /(?<!\\[a-zA-Z]+|[\^_])\{(\s*\p{L}[\p{L}\d_ ]+)\}/gu;

export function standardWording(template: string, locale: Locale): Wording {
  return {
    subject: rawMessage(locale, `${template}.subject`) ?? "",
    body: rawMessage(locale, `${template}.body`) ?? "",
  };
}

export function placeholdersIn(text: string): string[] {
  return [...new Set([...text.matchAll(PLACEHOLDER)].map(([, name = ""]) => name))];
}

export function checkPlaceholders(wording: Wording, known: string[]): void {
  const problems: FieldProblems = {};
  for (const field of ["subject", "body"] as const) {
    const unknown = placeholdersIn(wording[field]).find((name) => !known.includes(name));
    if (unknown) problems[field] = { key: "mail.unknownPlaceholder", values: { name: `{${unknown}}` } };
  }
  if (Object.keys(problems).length > 0) throw invalidFields(problems);
}

export function commonValues(to: Partial<Named> & { email: string | null }, conference?: Conference): Values {
  return {
    name: fullName({ givenName: to.givenName ?? "", familyName: to.familyName ?? "" }) || (to.email ?? ""),
    ...(conference && { conference: conference.name, conferenceLink: absoluteUrl(`/c/${conference.slug}`) }),
  };
}

/** One pass, so that braces in a value stay as they are. */
export function fillWording({ subject, body }: Wording, values: Values): Wording {
  const fill = (text: string): string =>
    text.replace(/\{(\w+)\}/g, (whole, name: string) => (Object.hasOwn(values, name) ? (values[name] ?? "") : whole));
  // A paragraph that is only a placeholder goes when that is empty.
  const paragraphs = body.split("\n\n").filter((paragraph) => !paragraph || fill(paragraph));
  return { subject: cleanLine(fill(subject)), body: fill(paragraphs.join("\n\n")) };
}
