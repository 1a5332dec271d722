// The values of a status, kind, category or bid column on the command line.

import { say } from "@/lib/core/i18n/translate";
import type { Meanings, ValueList } from "@/lib/core/sheets/vocabulary";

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
    const names = options.map(({ value, label }) => (typeof label === "string" ? label : value));
    for (const { text, count, meaning } of readings) {
      const label = options.find(({ value }) => value === meaning)?.label;
      const unknown = `not known; give --value "${field}:${text}=MEANING", with one of ${names.join(", ")}`;
      console.log(`  "${text}" (${count}): ${typeof label === "object" ? say("en", label) : (label ?? unknown)}`);
    }
  }
}
