import type { Translate } from "@/lib/core/i18n/translate";
import type { ImportNote } from "@/lib/core/markup/import/manuscript";

/** These ask for a look at what did come in. Every other note names something that did not. */
export const isGuess = ({ code }: ImportNote): boolean => /^(guessedTitle|guessedByline|checkNames)$/.test(code);

export function describeNote({ code, detail, problem }: ImportNote, t: Translate): string {
  if (code === "problem") return t(`markup.problems.${problem ?? "formula"}`, { detail });
  return t(`submissions.import.notes.${code === "drawing" && detail ? "drawingWithWords" : code}`, { detail });
}
