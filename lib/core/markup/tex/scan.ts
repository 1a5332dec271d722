// Small readers for TeX source. Each takes a position and returns what it found with the position after it.

export type Found = { content: string; start: number; end: number };

export function matchAt(pattern: RegExp, source: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(source);
}

export function skipSpaces(source: string, at: number): number {
  return at + (matchAt(/[ \t]*\n?[ \t]*/y, source, at)?.[0].length ?? 0);
}

/** The name of the command whose backslash is at `at`: a word, or one other character. */
export function commandAt(source: string, at: number): string {
  return matchAt(/[a-zA-Z]+|[\s\S]/uy, source, at + 1)?.[0] ?? "";
}

// Remembering where each brace closes keeps a text of thousands of unclosed ones from being scanned once for each.
const indexed: { source: string; closers: Map<number, number> }[] = [];
const NEARBY = 400;

function closerOf(source: string, opener: number): number | undefined {
  for (let at = opener, depth = 0; at < Math.min(source.length, opener + NEARBY); at++) {
    if (source[at] === "\\") at++;
    else if (source[at] === "{") depth++;
    else if (source[at] === "}" && --depth === 0) return at;
  }
  if (source.length <= opener + NEARBY) return undefined;
  const known = indexed.findIndex((entry) => entry.source === source);
  const [entry = { source, closers: new Map<number, number>() }] = known < 0 ? [] : indexed.splice(known, 1);
  const open: number[] = [];
  for (let at = 0; known < 0 && at < source.length; at++) {
    if (source[at] === "\\") at++;
    else if (source[at] === "{") open.push(at);
    else if (source[at] === "}") entry.closers.set(open.pop() ?? -1, at);
  }
  indexed.splice(0, 0, entry);
  indexed.splice(4);
  return entry.closers.get(opener);
}

/** `{…}`, with nested braces. */
export function groupAt(source: string, from: number): Found | null {
  const at = skipSpaces(source, from);
  const closer = source[at] === "{" ? closerOf(source, at) : undefined;
  return closer === undefined ? null : { content: source.slice(at + 1, closer), start: at + 1, end: closer + 1 };
}

const inBraces = (depth: number): string =>
  String.raw`\{(?:[^{}]${depth > 1 ? `|${inBraces(depth - 1)}` : ""}){0,300}\}`;
/** BibTeX's labels nest deepest: `[{{Mart{\'{\i}}n}(2000)}]`. */
const OPTION = new RegExp(String.raw`\[((?:[^\]{}]|${inBraces(5)}){0,600})\]`, "y");

/** `[…]` right at the position. */
export function optionAt(source: string, at: number): Found | null {
  const match = matchAt(OPTION, source, at);
  return match && { content: match[1] ?? "", start: at + 1, end: at + match[0].length };
}

/** A macro's argument: a group, or else one command or character. */
export function argumentAt(source: string, from: number): Found | null {
  const at = skipSpaces(source, from);
  const token = matchAt(/\\[a-zA-Z]+|\\?[^{}]/uy, source, at)?.[0];
  return token ? { content: token, start: at, end: at + token.length } : groupAt(source, at);
}

/** The body of the environment whose `\begin{name}` ends at `from`. */
export function environmentAt(source: string, from: number, name: string): Found | null {
  const [opener, closer] = [`\\begin{${name}}`, `\\end{${name}}`];
  let inner = source.indexOf(opener, from);
  let close = source.indexOf(closer, from);
  while (close >= 0 && inner >= 0 && inner < close) {
    inner = source.indexOf(opener, inner + 1);
    close = source.indexOf(closer, close + 1);
  }
  return close < 0 ? null : { content: source.slice(from, close), start: from, end: close + closer.length };
}

/** Splits at `&` or `\\`, but not inside braces or an inner environment. */
export function splitTopLevel(source: string, separator: "&" | "\\\\"): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (const match of source.matchAll(
    /\\\\(?:\*?[ \t]*\[\s*-?[\d.]+ ?(?:[a-z]{2}|\\[a-z]+)\s*\])?|\\(?:begin|end)\b|\\[\s\S]|[{}&]/g,
  )) {
    const [token] = match;
    if (token === "{" || token === "\\begin") depth++;
    else if (token === "}" || token === "\\end") depth--;
    else if (depth === 0 && token.startsWith(separator)) {
      parts.push(source.slice(start, match.index));
      start = match.index + token.length;
    }
  }
  return [...parts, source.slice(start)];
}

/** Rewrites each `\name{…}`, where `names` is a pattern for the name. */
export function replaceCommands(
  source: string,
  names: string,
  replace: (content: string, name: string) => string,
): string {
  let result = "";
  let done = 0;
  for (const match of source.matchAll(new RegExp(`\\\\(?:(${names})(?![a-zA-Z])|[\\s\\S])`, "g"))) {
    const group = match[1] && match.index >= done ? groupAt(source, match.index + match[0].length) : null;
    if (!group) continue;
    result += source.slice(done, match.index) + replace(group.content, match[1] ?? "");
    done = group.end;
  }
  return result + source.slice(done);
}

export type TakenCommand = { name: string; option: string; content: string };

/** Removes each `\name[…]{…}` and returns what they held. */
export function takeCommands(source: string, names: string): { rest: string; found: TakenCommand[] } {
  const found = [];
  let rest = "";
  let done = 0;
  for (const match of source.matchAll(new RegExp(`\\\\(${names})(?![a-zA-Z])\\*?`, "g"))) {
    const option = optionAt(source, skipSpaces(source, match.index + match[0].length));
    const group = match.index >= done && groupAt(source, option?.end ?? match.index + match[0].length);
    if (!group) continue;
    found.push({ name: match[1] ?? "", option: option?.content ?? "", content: group.content });
    rest += source.slice(done, match.index);
    done = group.end;
  }
  return { rest: rest + source.slice(done), found };
}
