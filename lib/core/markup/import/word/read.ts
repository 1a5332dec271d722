import { formulaText } from "@/lib/core/markup/math/text";
import type { MathNode } from "@/lib/core/markup/tree";
import { assemble } from "../assemble";
import { spelledOut } from "../conservation";
import { type Manuscript, Notes, UnreadableManuscript } from "../manuscript";
import { asBodyText, DocxConverter } from "./convert";
import { numberedIn } from "./numbers";
import { DocxPackage } from "./package";
import { textOf } from "./visible";

const characters = (node: MathNode | string): string =>
  typeof node === "string" ? spelledOut(formulaText(node)) : node.children.map(characters).join(" ");

function read(bytes: Uint8Array): Manuscript {
  const docx = new DocxPackage(bytes);
  const notes = new Notes();
  const converter = new DocxConverter(docx, notes);
  const paragraphs = converter.blocks(docx.body);
  notes.margins.push(...docx.headersAndFooters().flatMap((part) => textOf(part, docx)));
  return assemble(
    {
      paragraphs,
      asBodyText: (paragraph) => asBodyText(paragraph, notes),
      // Its pictures are logos, so it has a converter of its own.
      header: docx
        .headersAndFooters()
        .filter(({ localName }) => localName === "hdr")
        .flatMap((part) => new DocxConverter(docx, new Notes()).blocks(part)),
      pictures: converter.pictures,
      visible: textOf(docx.body, docx),
      numbered: numberedIn(docx),
      spell: ({ mathml }) => characters(mathml),
      hasTypedNumbers: true,
    },
    notes,
  );
}

export function readDocxManuscript(bytes: Uint8Array): Manuscript {
  try {
    return read(bytes);
  } catch (cause) {
    // A damaged archive, broken XML and nesting beyond the stack all mean the same to the author.
    throw new UnreadableManuscript("not a readable .docx", { cause });
  }
}
