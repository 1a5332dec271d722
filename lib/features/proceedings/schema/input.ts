import { z } from "zod";
import { checkbox, email, line, orNull, requiredLine, text, version, wholeNumber } from "@/lib/core/errors/fields";

export const SIZES = ["cm17x24", "a5", "a4", "letter"] as const;
export const DESIGNS = ["classic", "modern"] as const;
export const ORDERS = ["author", "programme", "track"] as const;
export const BINDINGS = ["none", "after", "instead"] as const;
export const LICENCES = ["authors", "by", "by-sa", "by-nc", "by-nc-nd", "zero", "reserved"] as const;

export type Licence = (typeof LICENCES)[number];

export function licenceUrl(licence: Licence): string | null {
  if (licence === "zero") return "https://creativecommons.org/publicdomain/zero/1.0/";
  return licence.startsWith("by") ? `https://creativecommons.org/licenses/${licence}/4.0/` : null;
}

function isIsbn(typed: string): boolean {
  const digits = [...typed.replaceAll("-", "")].map((digit) => (digit === "X" ? 10 : Number(digit)));
  const sum = (weight: (index: number) => number): number =>
    digits.reduce((all, digit, index) => all + digit * weight(index), 0);
  if (/^97[89](-?\d){10}$/.test(typed)) return sum((index) => (index % 2 ? 3 : 1)) % 10 === 0;
  return /^(\d-?){9}[\dX]$/.test(typed) && sum((index) => 10 - index) % 11 === 0;
}

const isbn = z
  .string()
  .overwrite((typed) =>
    typed
      .toUpperCase()
      .replace(/^\s*ISBN(-1[03])?:?/, "")
      .trim()
      .replace(/[\s\p{Pd}]+/gu, "-"),
  )
  .refine((typed) => !typed || (typed.length <= 17 && isIsbn(typed)), "proceedings.imprint.badIsbn")
  .default("");

export const layoutInput = z.object({
  size: z.enum(SIZES),
  design: z.enum(DESIGNS),
  order: z.enum(ORDERS),
  papers: z.enum(BINDINGS),
  printAddresses: checkbox,
  pageLimit: wholeNumber(1, 100),
});

export const imprintInput = z.object({
  subtitle: line(80),
  publisher: line(200),
  isbn,
  licence: z.enum(LICENCES),
  imprintNote: text(1000),
  doiPrefix: line(12).refine((prefix) => /^(10\.\d{4,9})?$/.test(prefix), "proceedings.imprint.badPrefix"),
  depositorName: line(130),
  depositorEmail: orNull(email.min(6).max(200)),
});

export const versioned = z.object({ version });
export const ownPageInput = z.object({ title: requiredLine(80), body: text(50_000), version: orNull(version) });
