// The MathML that is translated. A formula with anything else is reported, so that page and paper never differ unsaid.

import type { MathNode } from "@/lib/core/markup/tree";

/** Its message names the element or attribute. */
export class Untranslatable extends Error {}

const ANY = /^/;
const FLAG = /^(true|false)$/;
const LENGTH = /^[-+]?[\d.]+(em|ex|pt|px|mu|cm|mm|in|bp|pc|dd|cc|nd|nc|sp|width)?$/;
const LINES = /^(none|solid|dashed| )*$/;
const mathvariant =
  /^(normal|italic|bold|bold-italic|double-struck|script|roundhand|fraktur|monospace|(bold-)?sans-serif|sans-serif-(bold-)?italic)$/;

const ELEMENTS: Record<string, Record<string, RegExp>> = {
  math: { xmlns: ANY, display: ANY },
  semantics: {},
  mrow: { class: /^katex(-display)?$/ },
  mi: { mathvariant },
  mn: { mathvariant },
  mtext: { mathvariant },
  mo: {
    ...{ mathvariant, mathcolor: ANY, lspace: LENGTH, rspace: LENGTH, minsize: LENGTH, maxsize: LENGTH },
    ...{ fence: FLAG, stretchy: FLAG, separator: FLAG, largeop: FLAG },
  },
  mspace: { width: LENGTH, height: LENGTH, mathbackground: ANY, linebreak: /^newline$/ },
  msub: {},
  msup: {},
  msubsup: {},
  munder: { accentunder: FLAG },
  mover: { accent: FLAG },
  munderover: {},
  // No rule, or one about as thin as usual.
  mfrac: { linethickness: /^(0px|0\.0\d*em)$/ },
  msqrt: {},
  mroot: {},
  mtable: {
    ...{ columnalign: /^(left|center|right| )*$/, columnspacing: ANY, rowspacing: LENGTH },
    ...{ columnlines: LINES, rowlines: LINES, width: /^100%$/ },
  },
  mtr: {},
  mtd: { width: /^50%$/, class: /^(mtr-glue|mml-eqn-num)$/ },
  mstyle: { displaystyle: FLAG, scriptlevel: /^[012]$/, mathcolor: ANY, mathsize: LENGTH, style: /^text-shadow/ },
  menclose: {
    notation: /^(box|phasorangle|actuarial|horizontalstrike|((up|down)diagonalstrike| )+|(top|bottom|left|right| )+)$/,
  },
  mpadded: {
    ...{ width: LENGTH, height: LENGTH, depth: LENGTH, lspace: LENGTH, voffset: LENGTH },
    ...{ mathbackground: ANY, style: /^border: [\d.]+em solid /, class: /^vcenter$/ },
  },
  mphantom: {},
};

export const ARITIES = new Map(
  Object.entries({ msub: 2, msup: 2, msubsup: 3, munder: 2, mover: 2, munderover: 3, mfrac: 2, mroot: 2 }),
);

export function assertTranslatable({ tag, attributes, children }: MathNode): void {
  if (children.length !== (ARITIES.get(tag) ?? children.length))
    throw new Untranslatable(`${tag} of ${children.length}`);
  const known = Object.hasOwn(ELEMENTS, tag) ? ELEMENTS[tag] : undefined;
  if (!known) throw new Untranslatable(tag);
  for (const [name, value] of Object.entries(attributes))
    if (!Object.hasOwn(known, name) || !known[name]?.test(value)) throw new Untranslatable(`${tag} ${name}="${value}"`);
}
