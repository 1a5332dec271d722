// SWIFT statements (MT940) and interim reports (MT942), as banks really write them.

import { unreadable } from "@/lib/core/sheets/limits";
import type { BankEntry } from "./entry";

/** Only known tags count, since a wrapped line can begin like one. */
const TAG = /^[ \t]*:\n?(13D?|2[015]|28C?|34F|6[02][FM]?|6[145]|86|90[CD]|NS):/m;
const STATEMENT_LINE = /^(\d\d)(\d\d)(\d\d)(?:(\d\d)(\d\d)| {4})?(R?)([CD])[A-Z]?\s*(\d+(?:[,.]\d*)?)(?=[A-Z ])(.*)/s;
const FULL_LINE = 65;

export const isMt940 = (start: string): boolean =>
  /(^|[\r\n:])\s*:\s*20:/.test(start) && /[\r\n]\s*:\s*(25|60F|61):/.test(start);

/** Banks that count thirty days in every month book on 30 February. */
function dayOf(year: number, month: number, day: number): string {
  const last = new Date(Date.UTC(year, month, 0)).getUTCDate();
  return [year, month, day > 30 ? day : Math.min(day, last)].map((part) => String(part).padStart(2, "0")).join("-");
}

const unwrapped = (text: string): string =>
  text
    .split("\n")
    .map((line) => (line.length >= FULL_LINE - 4 ? line : `${line} `))
    .join("")
    .trim();

/** German banks, and some others, number the parts of the text: 20 to 29 and 60 to 63 are the message, 32 and 33 the name. */
function describe(details: string): Pick<BankEntry, "payer" | "text"> {
  const mark = /^\d{3}([?>~<])\d\d/.exec(details)?.[1];
  if (!mark) return { payer: "", text: unwrapped(details) };
  const parts = details.replaceAll("\n", "").split(mark).slice(1);
  const joined = (numbers: RegExp): string =>
    parts
      .filter((part) => numbers.test(part))
      .map((part) => part.slice(2))
      .join("");
  const message = joined(/^(2\d|6[0-3])/)
    .replace(/(EREF|KREF|MREF|CRED|SVWZ|ABWA)\+/g, " ")
    .trim();
  return { payer: joined(/^3[23]/), text: message || joined(/^00/) };
}

function entryOf(line: string, details: string[], currency: string): BankEntry {
  const [, year, month, day, bookedMonth = month, bookedDay = day, reversal, side, amount, rest = ""] =
    STATEMENT_LINE.exec(line) ?? [];
  const { payer, text } = describe(details.join("\n").trim());
  if (!amount) return { day: "", amount: line.slice(0, 40), currency, payer, text, caveat: null };
  // The booking date has no year, and may lie across New Year from the value date.
  const bookedYear = 2000 + Number(year) + Math.round((Number(month) - Number(bookedMonth)) / 12);
  const [references = "", ...more] = rest.split("\n");
  const ownReference = references
    .slice(4)
    .split("//")[0]
    ?.replace(/NON?REF/, "");
  return {
    day: dayOf(bookedYear, Number(bookedMonth), Number(bookedDay)),
    amount: `${(side === "D") !== Boolean(reversal) ? "-" : ""}${amount.replace(",", ".").replace(/\.$/, "")}`,
    text: [text, ownReference, ...more].join(" ").trim(),
    ...{ currency, payer, caveat: reversal ? "reversal" : null },
  };
}

/** A space at the end of a wrapped line belongs to its text, unless a balance has one too: then all lines were padded. */
const unpadded = (text: string): string =>
  /^:6[02][FM]?:.*[ \t]$/m.test(text) ? text.replace(/(?<![ \t])[ \t]+$/gm, "") : text;

export function readMt940(text: string): BankEntry[] {
  const parts = unpadded(text.replace(/\r\n?/g, "\n")).split(TAG);
  const lines: { line: string; details: string[]; currency: string }[] = [];
  let [currency, isOpen] = ["", false];
  let details: string[] | null = null;
  for (let at = 1; at < parts.length; at += 2) {
    const [tag = "", value = ""] = [parts[at], parts[at + 1]?.replace(/\n-(\}.*)?\s*$/s, "").trimEnd()];
    if (tag === "61") {
      details = [];
      lines.push({ line: value.trim(), details, currency });
    } else if (tag === "86" || tag === "NS") details?.push(value);
    else details = null;
    if (/^(60|34)/.test(tag)) currency = /^(?:[CD]\d{6})?([A-Z]{3})/.exec(value.trim())?.[1] ?? "";
    if (/^6[02]/.test(tag)) isOpen = tag.startsWith("60");
  }
  if (isOpen) throw unreadable("sheets.bank.damaged");
  return lines.map((one) => entryOf(one.line, one.details, one.currency));
}
