import { type Block, type Inline, textNode } from "./tree";

type Statement = Extract<Block, { type: "statement" }>;

/** "**Theorem 2** (Weber)**.**" or "*Proof.*" */
export function statementHead({ look, head, note }: Statement): Inline[] {
  const styled = (children: Inline[]): Inline => ({
    type: "styled",
    style: look === "proof" ? "emphasis" : "strong",
    children,
  });
  if (head.length === 0 || note.length === 0) return [styled([...head, ...note, textNode(".")])];
  return [styled(head), textNode(" ("), ...note, textNode(")"), styled([textNode(".")])];
}

/** The statement's blocks, the first and last of which are paragraphs: they take its head and its closing mark. */
export function statementBlocks({ look, children }: Statement): Block[] {
  const empty: Block = { type: "paragraph", children: [], continues: true };
  const opened = children[0]?.type === "paragraph" ? children : [empty, ...children];
  return look === "proof" && opened.at(-1)?.type !== "paragraph" ? [...opened, empty] : opened;
}
