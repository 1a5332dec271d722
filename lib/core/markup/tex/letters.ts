import { commandAt, matchAt } from "./scan";

const ACCENTS = new Map(
  Object.entries({
    "`": "\u0300",
    "'": "\u0301",
    "^": "\u0302",
    "~": "\u0303",
    "=": "\u0304",
    u: "\u0306",
    ".": "\u0307",
    '"': "\u0308",
    r: "\u030a",
    H: "\u030b",
    v: "\u030c",
    d: "\u0323",
    c: "\u0327",
    k: "\u0328",
    b: "\u0331",
  }),
);

const SYMBOLS = new Map(
  Object.entries({
    ss: "ß",
    ae: "æ",
    AE: "Æ",
    oe: "œ",
    OE: "Œ",
    aa: "å",
    AA: "Å",
    o: "ø",
    O: "Ø",
    l: "ł",
    L: "Ł",
    i: "ı",
    dj: "đ",
    DJ: "Đ",
    ldots: "…",
    dots: "…",
    textellipsis: "…",
    textendash: "–",
    textemdash: "—",
    S: "§",
    P: "¶",
    copyright: "©",
    textregistered: "®",
    texttrademark: "™",
    euro: "€",
    texteuro: "€",
    pounds: "£",
    textdegree: "°",
    dag: "†",
    textbackslash: "\\",
    textasciitilde: "~",
    textless: "<",
    textgreater: ">",
    textbar: "|",
    textquotesingle: "'",
    guillemotleft: "«",
    guillemotright: "»",
    ...{ guillemetleft: "«", guillemetright: "»", textquoteleft: "‘", textquoteright: "’", lq: "‘", rq: "’" },
    ...{ textquotedblleft: "“", textquotedblright: "”", textquotedbl: '"', glqq: "„", grqq: "“" },
    ...{ textexclamdown: "¡", textquestiondown: "¿", textordfeminine: "ª", textordmasculine: "º", textnumero: "№" },
    ...{ textbullet: "•", textperiodcentered: "·", textdagger: "†", ddag: "‡", textdaggerdbl: "‡", textsection: "§" },
    ...{ textmu: "µ", micro: "µ", textpm: "±", texttimes: "×", textminus: "−", textcelsius: "°C", degree: "°" },
    ...{ textperthousand: "‰", textonehalf: "½", textcopyright: "©", textsterling: "£", checkmark: "✓" },
    ...{ textasciicircum: "^", textunderscore: "_", textasteriskcentered: "*", textdollar: "$", slash: "/" },
    ...{ textrightarrow: "→", textleftarrow: "←", textbraceleft: "{", textbraceright: "}" },
    ...{ textalpha: "α", textbeta: "β", textgamma: "γ", textdelta: "δ", th: "þ", TH: "Þ", dh: "ð", DH: "Ð", j: "ȷ" },
    ...{ BibTeX: "BibTeX", LaTeXe: "LaTeX2e" },
    TeX: "TeX",
    LaTeX: "LaTeX",
  }),
);

/** pifont's signs, and the codes of the T1 encoding that are not ASCII's. */
const DINGBATS: Record<string, string> = {
  51: "✓",
  52: "✔",
  53: "✕",
  54: "✖",
  55: "✗",
  56: "✘",
  72: "★",
  108: "●",
  109: "○",
  110: "■",
  115: "▲",
};
const CODES: Record<string, string> = { 16: "“", 17: "”", 19: "«", 20: "»", 21: "–", 22: "—" };

function codedAt(source: string, at: number): { text: string; end: number } | null {
  const match = matchAt(/\\(?:ding\s*\{(\d+)\}|char ?(\d+)(?:\{\}| )?|symbol\{(\d+)\})/y, source, at);
  const code = Number(match?.[2] ?? match?.[3]);
  const text = match?.[1] ? DINGBATS[match[1]] : code > 32 && code < 127 ? String.fromCharCode(code) : CODES[code];
  return match && text ? { text, end: at + match[0].length } : null;
}

/** An accented letter or a named symbol, such as `\~n`, `\c{c}` or `\ss`, whose backslash is at `at`. */
export function letterAt(source: string, at: number): { text: string; end: number } | null {
  const name = commandAt(source, at);
  const after = at + 1 + name.length;
  const accent = ACCENTS.get(name);
  if (/^[~^]$/.test(name) && source.startsWith("{}", after)) return { text: name, end: after + 2 };
  if (accent) {
    const base = matchAt(
      /[a-z]/i.test(name)
        ? / ?\{\\?(\p{L})\}| (\p{L})/uy
        : / ?\{\{?\\?(\p{L}) ?(?:\{\})?\}(?<=\{\{[^{}]*\})\}| ?\{\\?(\p{L}) ?(?:\{\})?\}|\\([ij])(?![a-zA-Z])(?:\{\}| )?|(\p{L})/uy,
      source,
      after,
    );
    const text = `${base?.slice(1).find(Boolean)}${accent}`.normalize("NFC");
    // Without braces, only a letter that exists counts: \"q is a backslash before a quotation.
    return base && (text.length === 1 || base[0].includes("{")) ? { text, end: after + base[0].length } : null;
  }
  const symbol = SYMBOLS.get(name);
  if (!symbol) return codedAt(source, at);
  // Inside a word, as in "Gro\ss e", and before a number, as in "\pounds 5", the space only ends the command.
  const isLetter = /^\p{L}$/u.test(symbol);
  const ending = matchAt(
    isLetter ? /\{\}| (?=\p{Ll})/uy : /^[£€$§¶№−±<>]$/.test(symbol) ? /\{\}|\\(?= )| (?=\d)/y : /\{\}|\\(?= )/y,
    source,
    after,
  );
  return { text: symbol, end: after + (ending?.[0].length ?? 0) };
}

/** For fields that are plain text, such as a name: TeX's accents and escapes become characters, and the rest stays. */
export function decodeTexLetters(source: string): string {
  let result = "";
  for (let at = 0; at < source.length; ) {
    const braced = source.startsWith("{\\", at) ? letterAt(source, at + 1) : null;
    const letter =
      braced && source[braced.end] === "}"
        ? { ...braced, end: braced.end + 1 }
        : source[at] === "\\"
          ? letterAt(source, at)
          : null;
    if (!letter && source[at] === "\\" && "&%".includes(source[at + 1] ?? " ")) at++;
    result += letter?.text ?? source[at];
    at = letter?.end ?? at + 1;
  }
  return result;
}
