import type { Block, Caption, Inline } from "./tree";

const ofCaption = (caption: Caption | null): Inline[][] => (caption ? [caption.children] : []);

/** Every run of text in the blocks, in reading order: paragraphs, headings, cells and captions. */
export function runsOf(blocks: Block[]): Inline[][] {
  return blocks.flatMap((block): Inline[][] => {
    switch (block.type) {
      case "paragraph":
      case "heading":
        return [block.children];
      case "list":
        return block.items.flatMap((item, index) => [
          ...(block.labels?.slice(index, index + 1) ?? []),
          ...runsOf(item),
        ]);
      case "quote":
        return runsOf(block.children);
      case "statement":
        return [block.note, ...runsOf(block.children)];
      case "listing":
        return [[{ type: "code", text: block.text }]];
      case "equation":
        return block.rows.flatMap(({ before, cells }) => [
          ...(before ? [before] : []),
          cells.map((formula): Inline => ({ type: "math", formula })),
        ]);
      case "table":
        return [...ofCaption(block.caption), ...block.rows.flat()];
      case "figure":
        return [...block.images.flatMap(({ caption }) => ofCaption(caption)), ...ofCaption(block.caption)];
      case "algorithm":
        return [...ofCaption(block.caption), ...block.lines.map(({ children }) => children)];
      default:
        return [];
    }
  });
}

/** The nodes that hold no others. */
export function leavesOf(inlines: Inline[]): Inline[] {
  return inlines.flatMap((inline) => ("children" in inline ? leavesOf(inline.children) : inline));
}
