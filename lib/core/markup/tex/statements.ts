// Theorems and the like: the usual ones, and those that \newtheorem declares.

import { groupAt, matchAt, optionAt, skipSpaces } from "./scan";

export const STATEMENT_NAMES = [
  ...["theorem", "lemma", "proposition", "corollary", "conjecture", "claim"],
  ...["definition", "example", "problem", "remark", "assumption", "observation", "proof"],
] as const;
export type StatementName = (typeof STATEMENT_NAMES)[number];

/** `counter` is null for one without numbers. Slanted ones are set in italics. */
export type Statement = { title: string; counter: string | null; isSlanted: boolean };

const UPRIGHT = /defin|exam|ejemplo|problem|remark|not[ea]|observ|assum|proof|question|exercise/i;

/** The `\newtheorem` or `\theoremstyle` whose backslash is at `at`. */
export function declarationAt(
  source: string,
  at: number,
): { end: number; name?: string; statement?: Statement } | null {
  const style = matchAt(/\\theoremstyle\{\w*\}/y, source, at);
  if (style) return { end: at + style[0].length };
  const head = matchAt(/\\(?:sp)?newtheorem(\*?)\s*\{([\w*@-]+)\}/y, source, at);
  const shared = head && optionAt(source, skipSpaces(source, at + head[0].length));
  const title = head && groupAt(source, shared?.end ?? at + head[0].length);
  if (!head || !title) return null;
  const name = head[2] ?? "";
  return {
    name,
    end: optionAt(source, title.end)?.end ?? title.end,
    statement: {
      title: title.content,
      counter: head[1] ? null : (shared?.content ?? name),
      isSlanted: !UPRIGHT.test(`${name} ${title.content}`),
    },
  };
}

export function statementsIn(source: string, titles: Record<StatementName, string>): Map<string, Statement> {
  const statements = new Map<string, Statement>();
  for (const name of STATEMENT_NAMES) {
    const usual = { title: titles[name], isSlanted: !UPRIGHT.test(name) };
    statements.set(name, { ...usual, counter: name === "proof" ? null : name });
    statements.set(`${name}*`, { ...usual, counter: null });
  }
  for (const { index } of source.matchAll(/\\(?:sp)?newtheorem/g)) {
    const { name, statement } = declarationAt(source, index) ?? {};
    if (!name || !statement) continue;
    const { counter } = statement;
    const isShared = counter !== null && counter !== name;
    statements.set(name, { ...statement, counter: (isShared && statements.get(counter)?.counter) || counter });
  }
  return statements;
}
