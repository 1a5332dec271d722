// Puts the templates, the chosen design and a main file together.

import { type Locale, pickLocale } from "@/lib/core/i18n/locales";
import { type Translate, translator } from "@/lib/core/i18n/translate";
import { whereabouts } from "@/lib/core/text/countries";
import { shortened } from "@/lib/core/text/shorten";
import { formatDays } from "@/lib/core/time/format";
import type { Settings } from "@/lib/features/proceedings/schema/settings";
import type { Conference } from "@/lib/platform/db/client";
import { readTemplate, type TypstProject, typstProject, typstValue } from "@/lib/platform/pdf/source";

/** Whose book it is, and how it looks. */
export type BookStyle = { conference: Conference; settings: Settings };

type Variation = {
  size?: Settings["size"] | "pocket";
  /** Pages without heads, numbers or a binding side, for placing in a long book. */
  isBare?: boolean;
  template?: "book" | "card";
  documentTitle?: string;
  authors?: string[];
  keywords?: string[];
};

const MODULES = ["palette", "frame", "front", "places", "timetable", "abstract", "back"];
/** What one line of a running head holds. */
export const LONGEST_HEAD = 78;

/** A book is in the conference's language, whoever asks for it. */
export function wordsOf({ conference }: BookStyle): { locale: Locale; t: Translate } {
  const locale = pickLocale(conference.locale);
  return { locale, t: translator(locale) };
}

export function titleOf(style: BookStyle): { name: string; kind: string; when: string[]; whole: string } {
  const { conference, settings } = style;
  const { locale, t } = wordsOf(style);
  const kind = settings.subtitle || t("proceedings.bookTitle");
  const when = [whereabouts(conference, locale), formatDays(conference, locale)].filter(Boolean);
  return { name: conference.name, kind, when, whole: `${conference.name}: ${kind}` };
}

export function bookProject(
  style: BookStyle,
  code: string,
  files: TypstProject = {},
  variation: Variation = {},
): TypstProject {
  const { conference, settings } = style;
  const { template = "book", isBare = false, size = settings.size, authors = [], keywords = [] } = variation;
  const look = {
    ...{ size, isBare, authors, keywords },
    title: conference.name,
    documentTitle: variation.documentTitle ?? titleOf(style).whole,
    head: shortened(conference.name, LONGEST_HEAD),
    lang: wordsOf(style).locale,
    accent: conference.accent,
  };
  const read = (name: string): string => readTemplate(`features/proceedings/templates/${name}.typ`);
  return typstProject(
    `features/proceedings/templates/${template}.typ`,
    template === "book" ? `#show: book\n${code}` : code,
    {
      ...files,
      ...Object.fromEntries(MODULES.map((name) => [`${name}.typ`, read(name)])),
      "design.typ": read(settings.design),
      "settings.typ": `#let look = ${typstValue(look)}\n`,
    },
  );
}
