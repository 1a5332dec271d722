import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import { mathAt } from "@/lib/core/markup/tex/delimiters";

/** `closer` ends the displayed formula or the listing that is open, and `mathEnd` the formula within this line. */
type State = { closer: string; isCode: boolean; mathEnd: number };

const DISPLAY = /^(?:\$\$|\\\[|\\begin\{((?:equation|align|alignat|flalign|gather|multline|eqnarray)\*?)\})/;
const CODE = /^(?:```|\\begin\{(verbatim|lstlisting|minted)\})/;

function inMath(stream: StringStream): string {
  if (stream.match(/^\\(?:[a-zA-Z]+|.)/)) return "macroName";
  stream.next();
  return "string";
}

function token(stream: StringStream, state: State): string | null {
  if (stream.sol()) state.mathEnd = 0;
  if (state.closer && stream.match(state.closer)) {
    Object.assign(state, { closer: "", isCode: false });
    return "keyword";
  }
  if (state.isCode) return stream.next() ? "monospace" : null;
  if (state.closer || stream.pos < state.mathEnd) return inMath(stream);
  const rest = stream.string.slice(stream.pos, stream.pos + 40);
  const [opener, name] = DISPLAY.exec(rest) ?? CODE.exec(rest) ?? [];
  if (opener) {
    stream.match(opener);
    Object.assign(state, { closer: name ? `\\end{${name}}` : opener.replace("[", "]"), isCode: CODE.test(opener) });
    return "keyword";
  }
  const math = /^[$\\]/.test(rest) ? mathAt(stream.string, stream.pos) : null;
  if (math && math !== "unclosed") {
    state.mathEnd = math.end;
    return inMath(stream);
  }
  if (stream.sol() && stream.match(/^#{1,6} .*/)) return "heading";
  if (stream.sol() && stream.match(/^(?:\s*(?:[-*>]|\d+\.)(?= )|(?:Table|Figure):)/)) return "keyword";
  if (stream.match(/^\\(?:[a-zA-Z]+|.)/) || stream.eat("|")) return "keyword";
  if (stream.match(/^(?:\[@[^\]]*\]|!\[[^\]]*\]\([^\s)]*\)?)/)) return "labelName";
  if (stream.match(/^\*\*[^*$]+\*\*/)) return "strong";
  if (stream.match(/^\*[^*\s$][^*$]*\*/)) return "emphasis";
  if (stream.match(/^`[^`]+`/)) return "monospace";
  if (!stream.match(/^[\p{L}\p{N} ,.]+/u)) stream.next();
  return null;
}

/** Colours Markdown with LaTeX. The colours are the theme's, so they keep their contrast in the dark. */
export const markupLanguage: Extension = [
  StreamLanguage.define<State>({ startState: () => ({ closer: "", isCode: false, mathEnd: 0 }), token }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.keyword, class: "text-accent font-semibold" },
      { tag: tags.labelName, class: "text-accent" },
      { tag: tags.string, class: "text-good" },
      { tag: tags.macroName, class: "text-good font-semibold" },
      { tag: [tags.heading, tags.strong], class: "font-bold" },
      { tag: tags.emphasis, class: "italic" },
      { tag: tags.monospace, class: "text-muted" },
    ]),
  ),
];
