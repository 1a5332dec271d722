import { formatLocale } from "@/lib/core/i18n/locales";
import { fullName } from "@/lib/core/text/names";
import { doiOf, type Volume } from "@/lib/features/proceedings/schema/catalogue";
import { licenceUrl } from "@/lib/features/proceedings/schema/input";
import { TypstCode, type TypstValue, typstValue } from "@/lib/platform/pdf/source";
import { absoluteUrl, settings as installation } from "@/lib/platform/settings/settings";
import type { BookContent } from "./content";
import { titleOf, wordsOf } from "./project";

const link = (url: string | null): TypstCode | null => (url ? new TypstCode(`link(${typstValue(url)})`) : null);

export function volumeOf(content: BookContent): Volume {
  const { publisher, isbn, licence, doiPrefix } = content.settings;
  const editors = content.editors.map(({ givenName, familyName }) => ({ givenName, familyName }));
  return {
    title: titleOf(content).whole,
    editors,
    publisher,
    isbn,
    licence,
    doiPrefix,
    date: content.conference.startDate,
  };
}

/** Groups of lines. */
export function imprintLines(content: BookContent): TypstValue {
  const { conference, settings, editors } = content;
  const { locale, t } = wordsOf(content);
  const { whole, when } = titleOf(content);
  const year = conference.startDate.slice(0, 4);
  const doi = doiOf(settings.doiPrefix, conference.slug);
  const names = new Intl.ListFormat(formatLocale(locale)).format(editors.map(fullName));
  // An address that only this machine can reach is of no use in print.
  const isOnline = !/^$|\/\/(localhost|127\.)/.test(installation().PLENUM_URL ?? "");
  const groups = [
    [whole, when.join(", ")],
    [names && `${t("proceedings.editedBy")} ${names}`],
    [
      settings.publisher && t("proceedings.publishedBy", { publisher: settings.publisher, year }),
      settings.isbn && `ISBN ${settings.isbn}`,
      link(doi && `https://doi.org/${doi}`),
      isOnline && link(absoluteUrl(`/c/${conference.slug}`)),
    ],
    [t(`proceedings.licenceTexts.${settings.licence}`, { year }), link(licenceUrl(settings.licence))],
    settings.imprintNote.split("\n"),
    [t(`proceedings.colophon.${settings.design}`)],
  ];
  return groups.map((lines) => lines.filter(Boolean)).filter((lines) => lines.length > 0);
}
