// Columns of words from a short list, such as a status. Only whole phrases are known, and the user has the last word.

import { z } from "zod";
import { invalidField } from "@/lib/core/errors/refusal";
import { LOCALES } from "@/lib/core/i18n/locales";
import { type MessageKey, type Phrase, say } from "@/lib/core/i18n/translate";
import { fold } from "@/lib/core/text/clean";

export type Option<Value extends string = string> = {
  value: Value;
  /** Reads back as this option, in every language. */
  label: Phrase | string;
  phrases?: readonly string[];
  /** Must match the whole phrase, as `phraseKey` writes it. */
  shape?: RegExp;
};

export type Vocabulary<Value extends string = string> = {
  options: Option<Value>[];
  read(text: string): Value | undefined;
};

/** A distinct value of a column. `meaning` is null while the user must be asked. */
export type ValueReading = { field: string; text: string; count: number; meaning: string | null };
export type ValueList = { field: string; options: Pick<Option, "value" | "label">[]; readings: ValueReading[] };

export const meaningsInput = z
  .array(z.object({ field: z.string(), text: z.string(), meaning: z.string() }))
  .max(5000)
  .default([]);
export type Meanings = z.output<typeof meaningsInput>;

/** Case, accents and punctuation do not count, but a question mark does: "accept?" is not "accept". */
export const phraseKey = (text: string): string =>
  fold(text)
    .replace(/[\s_.,:;!()[\]/"'–—-]+/g, " ")
    .trim();

export const inEveryLanguage = (key: MessageKey): string[] => LOCALES.map((locale) => say(locale, { key }));

export function vocabulary<Value extends string>(options: Option<Value>[]): Vocabulary<Value> {
  const labelsOf = ({ label }: Option): string[] =>
    typeof label === "string" ? [label] : LOCALES.map((locale) => say(locale, label));
  const find = (fits: (option: Option) => boolean | undefined): Value | undefined => options.find(fits)?.value;
  const read = (text: string): Value | undefined => {
    const key = phraseKey(text);
    const holds = (phrases: readonly string[] = []): boolean => phrases.some((phrase) => phraseKey(phrase) === key);
    return (
      find((option) => labelsOf(option).includes(text)) ??
      find((option) => holds(labelsOf(option))) ??
      find(({ value }) => holds([value])) ??
      find(({ phrases, shape }) => holds(phrases) || (key.length < 100 && shape?.test(key)))
    );
  };
  return { options, read };
}

/** Reads a file's values, and remembers each for the preview. */
export class ValueReader {
  private readonly readings = new Map<string, ValueReading>();

  constructor(
    private readonly vocabularies: Partial<Record<string, Vocabulary>>,
    private readonly chosen: Meanings,
    /** Meanings that can only be chosen, such as leaving the row out. */
    private readonly extra: Option[] = [],
  ) {
    for (const { field, meaning } of chosen) {
      if (!Object.hasOwn(vocabularies, field))
        throw invalidField("meanings", "sheets.noValues", { field, options: this.fields.join(", ") });
      if (meaning && !this.resolve(field, meaning)) {
        const options = this.optionsOf(field).map(({ value, label }) => (typeof label === "string" ? label : value));
        throw invalidField("meanings", "imports.problems.notAmong", { value: meaning, options: options.join(", ") });
      }
    }
  }

  get fields(): string[] {
    return Object.keys(this.vocabularies);
  }

  private optionsOf(field: string): Option[] {
    return [...(this.vocabularies[field]?.options ?? []), ...this.extra];
  }

  private resolve(field: string, meaning: string): string | undefined {
    const options = this.optionsOf(field);
    return (options.find(({ value }) => value === meaning) ?? { value: vocabulary(options).read(meaning) }).value;
  }

  read(field: string, text: string): string | null {
    const key = `${field} ${text}`;
    let reading = this.readings.get(key);
    if (!reading) {
      const choices = this.chosen.filter((one) => one.field === field && one.meaning);
      const choice =
        choices.findLast((one) => one.text === text) ??
        choices.findLast((one) => phraseKey(one.text) === phraseKey(text));
      const meaning = choice ? this.resolve(field, choice.meaning) : this.vocabularies[field]?.read(text);
      reading = { field, text, count: 0, meaning: meaning ?? null };
      this.readings.set(key, reading);
    }
    reading.count++;
    return reading.meaning;
  }

  lists(): ValueList[] {
    return this.fields
      .map((field) => ({
        field,
        options: this.optionsOf(field).map(({ value, label }) => ({ value, label })),
        readings: [...this.readings.values()].filter((reading) => reading.field === field),
      }))
      .filter(({ readings }) => readings.length > 0);
  }
}
