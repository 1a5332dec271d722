// A formula as plain characters, for places that can hold no typesetting: L², x₁, ℝⁿ, (a+b)/2.

import type { MathNode } from "../tree";
import { ACCENTS } from "./typst/nodes";

const pairs = (plain: string, small: string): Map<string, string> =>
  new Map([...plain].map((character, index) => [character, [...small][index] ?? character]));

const SCRIPTS = {
  "^": pairs(
    "0123456789+-−=()abcdefghijklmnoprstuvwxyzABDEGHIJKLMNOPRTUVWβγδθφχ∘′″∗*†®™",
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂᵝᵞᵟᶿᵠᵡ°′″**†®™",
  ),
  _: pairs("0123456789+-−=()aehijklmnoprstuvxβγρφχ", "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵦᵧᵨᵩᵪ"),
};
/** Only the letters that everyday fonts have. */
const DOUBLE_STRUCK = pairs("CHNPQRZ", "ℂℍℕℙℚℝℤ");

const grouped = (text: string): string => (/^(\p{L}\p{M}*|\d+|.)$/u.test(text) ? text : `(${text})`);

/** In Unicode's raised or lowered characters if it has them all. */
export function scriptText(mark: "^" | "_", text: string): string {
  const small = [...text].map((character) => SCRIPTS[mark].get(character));
  return small.includes(undefined) ? `${mark}${grouped(text)}` : small.join("");
}

/** "n log n" needs its spaces, and "log(n)" does not. */
function spaced({ children }: MathNode, parts: string[]): string {
  const applies = (at: number): boolean => {
    const child = children[at];
    return typeof child === "object" && child.children[0] === "\u2061";
  };
  const isWord = (at: number): boolean => /^[\p{L}\p{N}]/u.test(parts[at] ?? "");
  return parts
    .map((part, at) => ((applies(at) && isWord(at + 1)) || (applies(at + 1) && isWord(at - 1)) ? ` ${part}` : part))
    .join("");
}

export function formulaText(node: MathNode | string): string {
  if (typeof node === "string") return node.replace(/[\u2061-\u2064]/g, "");
  const parts = node.children.map(formulaText);
  const [base = "", first = "", second = ""] = parts;
  const isAccent = node.attributes.accent === "true" || node.attributes.accentunder === "true";
  if (isAccent) return `${base}${first === "‾" ? "\u0305" : (ACCENTS.get(first) ?? "")}`.normalize("NFC");
  switch (node.tag) {
    case "msub":
    case "munder":
      return base + scriptText("_", first);
    case "msup":
    case "mover":
      return base + scriptText("^", first);
    case "msubsup":
    case "munderover":
      return base + scriptText("_", first) + scriptText("^", second);
    case "mfrac":
      return node.attributes.linethickness === "0px" ? `${base}, ${first}` : `${grouped(base)}/${grouped(first)}`;
    case "msqrt":
      return `√${grouped(parts.join(""))}`;
    case "mroot":
      return `${scriptText("^", first)}√${grouped(base)}`;
    case "mphantom":
      return "";
    case "mspace":
      return Number.parseFloat(node.attributes.width ?? "") > 0.15 ? " " : "";
    case "mtr":
      return parts.join(" ");
    case "mtable":
      return parts.join("; ");
    case "mi":
      return node.attributes.mathvariant === "double-struck" ? (DOUBLE_STRUCK.get(base) ?? base) : parts.join("");
    default:
      return spaced(node, parts);
  }
}
