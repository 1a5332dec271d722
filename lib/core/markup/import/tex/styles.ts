// Bold, italics and sizes, which TeX may switch on for any stretch and our markup holds within a line.

import { BREAK, sizeMark } from "../paragraphs";

export type Font = { styles: string[]; size: number };

const table = <Value>(entries: Record<string, Value>): Map<string, Value> =>
  new Map(
    Object.entries(entries).flatMap(([names, value]) => names.split(" ").map((name): [string, Value] => [name, value])),
  );

/** Commands that take their text as an argument, by the command that we write. */
export const STYLE_COMMANDS = table({
  "emph textit textsl": "emph",
  textbf: "textbf",
  textsc: "textsc",
  "underline uline ul": "underline",
  "sout st": "sout",
  "textsuperscript up": "textsuperscript",
  textsubscript: "textsubscript",
});
const SWITCHES = table({ "em it itshape sl slshape": "emph", "bf bfseries": "textbf", "sc scshape": "textsc" });
const SIZES = table({
  "tiny scriptsize footnotesize small normalsize": 0,
  large: 24,
  Large: 29,
  LARGE: 34,
  "huge Huge": 41,
});

/** The font after a command, or null if the command is no switch. */
export function switched(font: Font, name: string): Font | null {
  const [style, size] = [SWITCHES.get(name), SIZES.get(name)];
  if (style) return { ...font, styles: [...new Set([...font.styles, style])] };
  if (size !== undefined) return { ...font, size };
  if (/^(rm|normalfont|upshape|mdseries)$/.test(name)) return { ...font, styles: [] };
  return /^(sf|tt|sffamily|ttfamily|rmfamily)$/.test(name) ? font : null;
}

const HOLDS_BLOCK = /^\s*(#|\||!\[|[-*>] |\d+\. |Table:|Figure:)|\\(begin|end)\{|\$\$|\\\[/m;

/** Sets each line in the font, and leaves blocks as they are. */
export function inFont({ styles, size }: Font, markup: string): string {
  if ((styles.length === 0 && !size) || /```|\\begin\{algorithm/.test(markup)) return markup;
  const line = (text: string): string => {
    const core = text.trim();
    if (!core) return text;
    const mark = size && !core.includes("\ue010") ? sizeMark(size) : "";
    return text.replace(
      core,
      () =>
        mark +
        styles.reduce(
          (inner, style) =>
            inner.startsWith(`\\${style}{`) && inner.indexOf("}") === inner.length - 1 ? inner : `\\${style}{${inner}}`,
          core,
        ),
    );
  };
  return markup
    .split("\n\n")
    .map((paragraph) => (HOLDS_BLOCK.test(paragraph) ? paragraph : paragraph.split(BREAK).map(line).join(BREAK)))
    .join("\n\n");
}
