import { diffWordsWithSpace } from "diff";

export type Difference = { text: string; change: "added" | "removed" | "none" | "skipped" }[];

const CONTEXT = 120;

/** Word by word, with long unchanged stretches left out. Texts that share too little are shown whole. */
export function difference(before: string, after: string): Difference {
  const parts = diffWordsWithSpace(before, after, { maxEditLength: 1500 }) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  return parts.flatMap(({ value: text, added, removed }, index): Difference => {
    if (added || removed) return [{ text, change: added ? "added" : "removed" }];
    if (text.length < 3 * CONTEXT) return [{ text, change: "none" }];
    const [head, tail] = [text.slice(0, CONTEXT).replace(/\S*$/, ""), text.slice(-CONTEXT).replace(/^\S*/, "")];
    return [
      { text: index > 0 ? head : "", change: "none" },
      { text: "[…]", change: "skipped" },
      { text: index < parts.length - 1 ? tail : "", change: "none" },
    ];
  });
}
