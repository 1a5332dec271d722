import countryCodes from "i18n-iso-countries";
import { fold } from "@/lib/core/text/clean";
import { countryOptions, isCountry } from "@/lib/core/text/countries";
import type { Cell } from "./grid";

/** Everyday and former names that neither ISO nor Unicode lists. */
const OTHER_NAMES: Record<string, string[]> = {
  US: ["USA", "United States of America", "EE. UU.", "Estados Unidos de América"],
  GB: ["UK", "Great Britain", "England", "Scotland", "Wales", "Northern Ireland", "Inglaterra", "Escocia"],
  NL: ["Holland", "Holanda"],
  CZ: ["Czech Republic", "República Checa"],
  TR: ["Turkey", "Türkiye"],
  KR: ["Korea", "Republic of Korea", "Corea"],
  KP: ["Democratic People's Republic of Korea"],
  RU: ["Russian Federation"],
  CN: ["PR China", "PRC", "Mainland China"],
  TW: ["Taiwan, ROC", "Republic of China", "Chinese Taipei"],
  HK: ["Hong Kong"],
  MO: ["Macau"],
  CI: ["Ivory Coast", "Costa de Marfil"],
  AE: ["UAE"],
  CD: ["DR Congo", "DRC", "Zaire"],
  CV: ["Cabo Verde"],
  KG: ["Kyrgyz Republic"],
  LY: ["Libyan Arab Jamahiriya"],
  MK: ["Macedonia", "FYROM"],
  MM: ["Burma"],
  PS: ["Palestinian Territory", "Occupied Palestinian Territory"],
  SK: ["Slovak Republic"],
  SZ: ["Swaziland", "Suazilandia"],
  TL: ["East Timor"],
  VA: ["Vatican", "Holy See"],
  VI: ["United States Virgin Islands"],
};
const SMALL_WORDS = /^(the|of|and|de|del|la|el|los|y)$/;
const FORMS_OF_STATE = /^(republic|republica|islamic|federal|kingdom|state|plurinational|bolivarian|islands?)$/;

/** Words in any order, since lists invert them: "Korea, South". */
function keyOf(name: string, ignored = SMALL_WORDS): string {
  const words = fold(name.replace(/\bSt\b\.?/i, "Saint ").replace(/[.'’]/g, "")).match(/\p{L}+/gu) ?? [];
  return words
    .filter((word) => !SMALL_WORDS.test(word) && !ignored.test(word))
    .sort()
    .join(" ");
}

const squeezed = (name: string): string => fold(name).replace(/\P{L}/gu, "");

function listNames(): Map<string, string> {
  const named = (names: Record<string, string[]>): { value: string; label: string }[] =>
    Object.entries(names).flatMap(([value, labels]) => labels.map((label) => ({ value, label })));
  const all = [
    ...named(countryCodes.getNames("en", { select: "all" })).filter(({ value }) => isCountry(value)),
    ...["fr", "de", "it", "pt", "es", "en"].flatMap(countryOptions),
    ...named(OTHER_NAMES),
  ];
  return new Map(all.flatMap(({ value, label }) => [keyOf(label), squeezed(label)].map((key) => [key, value])));
}

let codesByName: Map<string, string> | undefined;

/** By two- or three-letter code, or by common, official or former name, with or without a remark in brackets. */
export function readCountry(cell: Cell): string | undefined {
  codesByName ??= listNames();
  const name = String(cell).slice(0, 200);
  const code = name.replace(/[.\s]/g, "").toUpperCase();
  const keys = [keyOf(name), squeezed(name), keyOf(name, FORMS_OF_STATE), keyOf(name.replace(/\(.*/s, ""))];
  return (
    keys.map((key) => codesByName?.get(key)).find(Boolean) ??
    [code, countryCodes.alpha3ToAlpha2(code) ?? ""].find(isCountry)
  );
}
