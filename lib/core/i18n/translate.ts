import { createTranslator, type MessageKeys, type NestedKeyOf } from "use-intl/core";
import { catalogues, type Messages } from "@/messages";
import type { Locale } from "./locales";

export type MessageKey = MessageKeys<Messages, NestedKeyOf<Messages>>;
export type MessageValues = Record<string, string | number>;

/** Words not yet put into a language. */
export type Phrase = { key: MessageKey; values?: MessageValues };

export type Translate = (key: MessageKey, values?: MessageValues) => string;

const translators = new Map<Locale, Translate>();

/** For text made outside a page: mails, PDFs and the command line. */
export function translator(locale: Locale): Translate {
  let translate = translators.get(locale);
  if (!translate) {
    translate = createTranslator({ locale, messages: catalogues[locale] }) as Translate;
    translators.set(locale, translate);
  }
  return translate;
}

export function say(locale: Locale, phrase: Phrase): string {
  return translator(locale)(phrase.key, phrase.values);
}

/** A message as written, with its placeholders, or undefined if there is none under that key. */
export function rawMessage(locale: Locale, key: string): string | undefined {
  let node: unknown = catalogues[locale];
  for (const part of key.split(".")) node = typeof node === "object" && node ? Reflect.get(node, part) : undefined;
  return typeof node === "string" ? node : undefined;
}

export function isMessageKey(key: string): key is MessageKey {
  return rawMessage("en", key) !== undefined;
}
