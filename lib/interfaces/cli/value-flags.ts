// The values of a status, kind, category or bid column on the command line.

import { say } from "@/lib/core/i18n/translate";
import { type Meanings, phraseKey, type ValueList } from "@/lib/core/sheets/vocabulary";

export function meaningsOf(flags: string[] = []): Meanings {
  return flags.map((flag) => {
    const [, field, text, meaning] = /^(\w+):(.*)=(.+)$/s.exec(flag) ?? [];
    if (!field || text === undefined || !meaning)
      throw new Error(`--value ${flag}: give FIELD:TEXT=MEANING, such as "status:Very good=accepted"`);
    return { field, text: text.trim(), meaning: meaning.trim() };
  });
}

export function printValues(lists: ValueList[]): void {
  for (const { field, options, readings } of lists) {
    console.log(`Values of ${field}:`);
    for (const { text, count, meaning } of readings) {
      const label = options.find(({ value }) => value === meaning)?.label;
      console.log(`  "${text}" (${count}): ${typeof label === "object" ? say("en", label) : (label ?? "not known")}`);
    }
  }
}

const forShell = (text: string): string => (/["$`!\\]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`);

/** A flag to copy for each unknown value, and a word on each flag that met no value, which is likely misspelt. */
export function printValueAdvice(lists: ValueList[], given: Meanings): void {
  for (const { field, text } of given) {
    const readings = lists.find((list) => list.field === field)?.readings ?? [];
    if (!readings.some((reading) => phraseKey(reading.text) === phraseKey(text)))
      console.log(`--value was not used: no ${field} in the file is "${text}".`);
  }
  for (const { field, options, readings } of lists) {
    const unknown = readings.filter(({ meaning }) => meaning === null);
    if (unknown.length === 0) continue;
    const names = options.map(({ value, label }) => (typeof label === "string" ? label : value));
    console.log(
      `To say what the unknown values of ${field} mean, add these, where MEANING is one of ${names.join(", ")}:`,
    );
    for (const { text } of unknown) console.log(`  --value ${forShell(`${field}:${text}=MEANING`)}`);
  }
}
