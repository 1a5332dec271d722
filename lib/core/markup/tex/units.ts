// siunitx's numbers and units. Results are plain characters, with scripts as ^{…} and _{…}.

import { argumentAt, commandAt, groupAt, optionAt } from "./scan";

const table = (entries: string): Map<string, string> =>
  new Map(
    entries
      .trim()
      .split(/\s+/)
      .map((entry) => entry.split(":") as [string, string]),
  );

const PREFIXES = table(`quecto:q ronto:r yocto:y zepto:z atto:a femto:f pico:p nano:n micro:µ milli:m centi:c deci:d
  deca:da deka:da hecto:h kilo:k mega:M giga:G tera:T peta:P exa:E zetta:Z yotta:Y ronna:R quetta:Q kibi:Ki mebi:Mi
  gibi:Gi tebi:Ti`);
const UNITS = table(`ampere:A candela:cd kelvin:K kilogram:kg gram:g metre:m meter:m mole:mol second:s becquerel:Bq
  degreeCelsius:°C celsius:°C coulomb:C farad:F gray:Gy hertz:Hz henry:H joule:J katal:kat lumen:lm lux:lx newton:N ohm:Ω
  pascal:Pa radian:rad siemens:S sievert:Sv steradian:sr tesla:T volt:V watt:W weber:Wb astronomicalunit:au bel:B
  dalton:Da day:d decibel:dB degree:° electronvolt:eV hectare:ha hour:h litre:L liter:L arcminute:′ arcsecond:″
  minute:min neper:Np tonne:t percent:% angstrom:Å bar:bar barn:b knot:kn mmHg:mmHg bit:bit byte:B year:yr parsec:pc
  molar:M atomicmassunit:u mu:µ Omega:Ω circ:°`);
/** siunitx's abbreviations, such as \km and \uA, which are spelt as they are printed. */
const ABBREVIATION = /^[fpnumcdhkMGT]?(g|m|s|mol|A|[lL]|Hz|N|Pa|V|Wh?|J|eV|F|H|K|B|C|T)$/;
const POWERS = table("square:2 cubic:3 squared:2 cubed:3");
const SPACE = "\u00a0";

const RELATIONS = table("sim:∼ approx:≈ le:≤ leq:≤ ge:≥ geq:≥ ll:≪ gg:≫ lesssim:≲ gtrsim:≳ mp:∓ pi:π infty:∞");

function numberText(written: string): string {
  const source = written.replace(/\\([a-z]+)\s*/g, (command, name: string) => RELATIONS.get(name) ?? command);
  const typed = source
    .replace(/\\pm\b|\+-/g, "±")
    .replace(/\\times\b|x/g, "×")
    .replace(/\\[,;! ]|[\s{}]/g, "");
  const [, mantissa, exponent] = /^([^a-z\\]*)(?:[ed]([-+]?\d+))?$/i.exec(typed) ?? [];
  if (mantissa === undefined) return source;
  const digits = mantissa
    .replace(/(?<![\d.,])\d{5,}/g, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, "\u202f"))
    .replace(/(?<!\d)\.(?=\d)/g, "0.")
    .replace(/-/g, "−")
    .replace(/(?<=.)[±×]/g, `${SPACE}$&${SPACE}`);
  if (!exponent) return digits;
  const power = `10^{${String(Number(exponent)).replace("-", "−")}}`;
  return /\d/.test(digits)
    ? `${digits.includes("±") ? `(${digits})` : digits}${SPACE}×${SPACE}${power}`
    : digits + power;
}

/** Null if it holds a command that is no unit. */
function unitText(source: string): string | null {
  const factors: { name: string; power: string; isDivisor: boolean }[] = [];
  let next = { name: "", power: "", isDivisor: false };
  const add = (symbol: string): void => {
    factors.push({ ...next, name: next.name + symbol });
    next = { name: "", power: "", isDivisor: false };
  };
  for (let at = 0; at < source.length; ) {
    const last = factors.at(-1);
    const name = source[at] === "\\" ? commandAt(source, at) : "";
    const literal = name ? "" : (/^[^\\\s.~^_{}$]+|^[\s\S]/.exec(source.slice(at))?.[0] ?? "");
    at += name ? name.length + 1 : literal.length;
    if (/^(tothe|raiseto|of)$/.test(name) || /^[\^_]$/.test(literal)) {
      const value = argumentAt(source, at);
      at = value?.end ?? at;
      const text = (value?.content ?? "").replace(/\\[a-z]+|[{}]/g, "").replace("-", "−");
      if (name === "raiseto") next.power = text;
      else if (!last) add(value?.content.includes("circ") ? "°" : `^{${text}}`);
      else if (name === "of" || literal === "_") last.name += `_{${text}}`;
      else last.power = text;
    } else if (literal.startsWith("/") && last) {
      next.isDivisor = true;
      if (literal.length > 1) add(literal.slice(1));
    } else if (/[^\s.~{}$]/.test(literal)) add(literal);
    else if (!name || /^([,;! ]|cdot|text|mathrm|textrm)$/.test(name)) continue;
    else if (name === "per") next.isDivisor = true;
    else if (name === "square" || name === "cubic") next.power = POWERS.get(name) ?? "";
    else if (POWERS.has(name) && last) last.power = POWERS.get(name) ?? "";
    else if (PREFIXES.has(name) || name === "mu") next.name += PREFIXES.get(name) ?? "µ";
    else if (UNITS.has(name) || name === "%") add(UNITS.get(name) ?? name);
    else if (ABBREVIATION.test(name)) add(name.replace(/^u/, "µ"));
    else return null;
  }
  if (next.name) add("");
  // One divisor at the end reads best with a slash.
  const hasSlash = factors.length > 1 && factors.findIndex(({ isDivisor }) => isDivisor) === factors.length - 1;
  return factors
    .map(({ name, power, isDivisor }, index) => {
      const exponent = isDivisor && !hasSlash ? `−${power || 1}` : power;
      return `${index === 0 ? "" : isDivisor && hasSlash ? "/" : SPACE}${name}${exponent && `^{${exponent}}`}`;
    })
    .join("");
}

const ARITIES = table(
  "num:1 si:1 unit:1 ang:1 numlist:1 numproduct:1 SI:2 qty:2 numrange:2 SIlist:2 qtylist:2 qtyproduct:2 SIrange:3 qtyrange:3",
);

export type RangeWords = { to: string; and: string };

/** The siunitx command whose backslash is at `at`. Null if it is none, or names a unit that is not known. */
export function quantityAt(
  source: string,
  at: number,
  words: RangeWords = { to: "to", and: "and" },
): { text: string; end: number } | null {
  const name = commandAt(source, at);
  const arity = Number(ARITIES.get(name));
  if (!arity) return null;
  let end = at + 1 + name.length;
  end = optionAt(source, end)?.end ?? end;
  const values: string[] = [];
  while (values.length < arity) {
    const group = groupAt(source, end) ?? (name === "si" || values.length > 0 ? commandOnly(source, end) : null);
    if (!group || group.content.length > 200) return null;
    values.push(group.content);
    end = group.end;
  }
  const unit = /^(num|ang)/.test(name) ? "" : unitText(values.pop() ?? "");
  if (unit === null || values.some((value) => /\\[a-zA-Z]/.test(value.split(";").map(numberText).join()))) return null;
  const quantity = (value: string): string =>
    numberText(value) + (unit && value.trim() && !/^[°′″]$/.test(unit) ? SPACE : "") + unit;
  const [first = "", second = ""] = values;
  const parts = first.split(";");
  if (name === "ang")
    return { text: parts.map((part, index) => part && numberText(part) + "°′″"[index]).join(""), end };
  if (name.endsWith("range")) return { text: `${quantity(first)} ${words.to} ${quantity(second)}`, end };
  const list = parts.map(quantity);
  return { text: [list.slice(0, -1).join(", "), list.at(-1)].filter(Boolean).join(` ${words.and} `), end };
}

function commandOnly(source: string, at: number): { content: string; end: number } | null {
  return source[at] === "\\" ? argumentAt(source, at) : null;
}

const SCRIPT = /([\^_])\{([^{}]*)\}/g;

export const quantityAsText = (text: string): string =>
  text.replace(SCRIPT, (_, mark: string, script: string) => `\\text${mark === "^" ? "super" : "sub"}script{${script}}`);

export function quantityAsMath(text: string): string {
  const parts = text.match(/[\^_]\{[^{}]*\}|\\[a-zA-Z]+|[A-Za-zÅ]+|[\s\S]/gu) ?? [];
  const signs: Record<string, string> = {
    ...{ [SPACE]: "\\,", "\u202f": "\\,", " ": "\\ ", "%": "\\%", ",": "{,}", µ: "\\text{µ}", Ω: "\\Omega " },
    ...{ "°": "{}^\\circ ", "′": "{}'", "″": "{}''", "×": "{\\times}", "±": "{\\pm}", Å: "\\text{Å}" },
  };
  const written = parts.map((part) =>
    /^[\^_]/.test(part) ? `${part[0]}{\\mathrm${part.slice(1)}}` : /^[A-Za-z]/.test(part) ? `\\mathrm{${part}}` : part,
  );
  return `{${written.map((part) => signs[part] ?? part).join("")}}`;
}
