// The citation commands of LaTeX, natbib and biblatex.

import { commandAt, groupAt, optionAt, skipSpaces } from "./scan";

const FORMS = {
  silent: /^nocite$/,
  named: /^(citet|citealt|textcites?|newcite|citeN|citeA|citeasnoun|namecite)$/i,
  author: /^cite(author|name|fullauthor)$/i,
  year: /^cite(year|yearpar|date)$/i,
  bare: /^(citealp|citenum|citen|onlinecite|citeonline)$/,
  bracketed: /^(citep?|cites|(paren|auto|foot|smart|super|short|full|up)cites?|citeNP)$/i,
} as const;

export type Citation = { keys: string[]; form: keyof typeof FORMS; before: string; after: string; end: number };

/** The citation whose backslash is at `at`. */
export function citationAt(source: string, at: number): Citation | null {
  const name = commandAt(source, at);
  if (!/cite/i.test(name)) return null;
  const forms = Object.keys(FORMS) as Citation["form"][];
  const form = name === "citen" ? "bare" : forms.find((candidate) => FORMS[candidate].test(name));
  const from = at + name.length + (source[at + name.length + 1] === "*" ? 2 : 1);
  const first = optionAt(source, skipSpaces(source, from));
  const second = first && optionAt(source, first.end);
  let group = groupAt(source, (second ?? first)?.end ?? from);
  if (!form || !group) return null;
  const keys = group.content.split(",");
  while (name.endsWith("s") && source[group.end] === "{") {
    const next = groupAt(source, group.end);
    if (!next) break;
    keys.push(...next.content.split(","));
    group = next;
  }
  return {
    form,
    keys: keys.map((key) => key.trim()).filter(Boolean),
    before: second ? (first?.content ?? "") : "",
    after: (second ?? first)?.content ?? "",
    end: group.end,
  };
}
