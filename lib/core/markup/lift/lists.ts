// TeX's lists, as Markdown's.

import { counterAt, ListNumbers } from "../tex/lists";
import { groupAt, matchAt, optionAt, skipSpaces } from "../tex/scan";
import type { Step } from "./pieces";

export class OpenLists {
  private readonly open: { name: string; numbers: ListNumbers | null }[] = [];
  private lastNumber = 0;

  /** The command `name` at `at`, if it begins, continues or ends a list. */
  step(source: string, at: number, name: string): Step | null {
    const after = at + 1 + name.length;
    if (name === "item") return this.item(source, after);
    const counter = counterAt(source, at);
    if (counter?.name.startsWith("enum")) {
      this.open.at(-1)?.numbers?.set(counter);
      return { end: counter.end, markdown: "" };
    }
    const group = name === "begin" || name === "end" ? groupAt(source, after) : null;
    if (!group || !/^(itemize|enumerate|description)$/.test(group.content)) return null;
    const option = name === "begin" ? optionAt(source, skipSpaces(source, group.end)) : null;
    if (name === "end") this.lastNumber = this.open.pop()?.numbers?.count ?? this.lastNumber;
    else {
      const depth = this.open.filter(({ numbers }) => numbers).length;
      const numbers =
        group.content === "enumerate" ? new ListNumbers(option?.content ?? "", depth, this.lastNumber) : null;
      this.open.push({ name: group.content, numbers });
    }
    const trailing = this.open.length > 0 ? "" : (matchAt(/\s*/y, source, group.end)?.[0] ?? "");
    return { end: option?.end ?? group.end + trailing.length, markdown: "\n\n" };
  }

  private item(source: string, after: number): Step | null {
    const list = this.open.at(-1);
    const term = optionAt(source, skipSpaces(source, after));
    const text = term?.content.replace(/^\{([^{}]*)\}$/, "$1") ?? "";
    // After a Markdown bullet, it only gives the label.
    if (!list) return term && { end: term.end, piece: { kind: "item", text } };
    const markdown = `\n${"    ".repeat(Math.min(this.open.length - 1, 20))}${list.numbers ? "1." : "-"} `;
    if (term)
      return {
        end: term.end,
        markdown,
        piece: list.name === "description" ? { kind: "inner", text, style: "strong" } : { kind: "item", text },
      };
    // One space stays after a label, so that emphasis can open there.
    const end = after + (matchAt(list.numbers ? /\s*(?=\s)/y : /\s*/y, source, after)?.[0].length ?? 0);
    return { end, markdown, ...(list.numbers && { piece: { kind: "item", text: list.numbers.next() } }) };
  }
}
