// The one way in for Markdown with LaTeX. It never throws: what cannot be read is reported and shown as typed.

import { cleanCharacters } from "@/lib/core/text/clean";
import { lift } from "./lift";
import { TooComplex } from "./limits";
import { parseBlocks } from "./markdown";
import { BlockReader } from "./read-blocks";
import { InlineReader } from "./read-inlines";
import { Reading, type ReadingOptions } from "./reading";
import { readReferences } from "./references";
import { type Block, type Document, type Line, type Place, textNode } from "./tree";

const inText = (offset: number, length: number): Place => ({ field: "text", offset, length });

function read<Result>(
  sources: Reading["sources"],
  options: ReadingOptions,
  work: (reading: Reading) => Result,
  asTyped: () => Result,
): Result & Pick<Line, "problems"> {
  try {
    const reading = new Reading(sources, options);
    return { ...work(reading), problems: reading.finish() };
  } catch (error) {
    if (!(error instanceof TooComplex)) throw error;
    const reading = new Reading(sources, options);
    reading.report("tooComplex", inText(0, 0));
    return { ...asTyped(), problems: reading.finish() };
  }
}

/** Paragraphs with no markup read into them. */
export function plainBlocks(text: string): Block[] {
  return text
    .split(/\n\s*\n/)
    .filter((part) => part.trim())
    .map((part) => ({ type: "paragraph", children: [textNode(part.replace(/\n/g, " "))] }));
}

export function parseDocument(source: string, options: ReadingOptions & { references?: string } = {}): Document {
  const sources = { text: cleanCharacters(source), references: cleanCharacters(options.references ?? "") };
  return read(
    sources,
    options,
    (reading) => {
      const references = readReferences(reading);
      const { markdown, pieces } = lift(sources.text, reading, inText);
      return { references, blocks: new BlockReader(new InlineReader(reading, pieces)).read(parseBlocks(markdown)) };
    },
    () => ({ references: [], blocks: plainBlocks(`${sources.text}\n\n${sources.references}`) }),
  );
}

/** For titles and notes. `macrosFrom` is the text whose `\newcommand`s hold here too. */
export function parseLine(source: string, macrosFrom = ""): Line {
  const text = cleanCharacters(source);
  return read(
    { text, references: "" },
    { macrosFrom },
    (reading) => ({ children: InlineReader.readLine(text, reading, inText) }),
    () => ({ children: [textNode(text)] }),
  );
}
