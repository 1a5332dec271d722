import type { Phrase } from "@/lib/core/i18n/translate";
import { cleanLine } from "@/lib/core/text/clean";
import type { Messages } from "@/messages";

type Name = keyof Messages["operations"]["findings"];

/** The text of one that is not ok ends with its remedy. */
export type Finding = { level: "ok" | "warning" | "fault"; text: Phrase };

const at =
  (level: Finding["level"]) =>
  (name: Name, values?: Phrase["values"]): Finding => ({ level, text: { key: `operations.findings.${name}`, values } });

export const [ok, warning, fault] = [at("ok"), at("warning"), at("fault")];

/** fetch hides the useful part in its `cause`. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { message, code }: NodeJS.ErrnoException =
    error.message === "fetch failed" && error.cause instanceof Error ? error.cause : error;
  return cleanLine(message || code || "")
    .slice(0, 300)
    .replace(/\.$/, "");
}

export const gigabytes = (bytes: number): string => (bytes / 2 ** 30).toFixed(2);
export const inUtc = (moment: Date): string => `${moment.toISOString().slice(0, 16).replace("T", " ")} UTC`;
