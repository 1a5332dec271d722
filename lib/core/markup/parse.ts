// The one way in for Markdown with LaTeX. It never throws: what cannot be read is reported and shown as typed.

import { cleanCharacters } from "@/lib/core/text/clean";
import { TooComplex } from "./limits";
import { curlQuotes } from "./quotes";
import { BlockReader } from "./read-blocks";
import { InlineReader } from "./read-inlines";
import { Reading, type ReadingOptions } from "./reading";
import { readReferences } from "./references";
import { type Block, type Document, type Line, type Place, textNode } from "./tree";
import { runsOf } from "./walk";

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
      reading.hasFootnotes = true;
      const blocks = BlockReader.readText(sources.text, reading, inText);
      for (const run of [...runsOf(blocks), ...references.map(({ children }) => children)]) curlQuotes(run);
      return { references, blocks };
    },
    () => ({ references: [], blocks: plainBlocks(`${sources.text}\n\n${sources.references}`) }),
  );
}

/** For titles and notes. `macrosFrom` is the text whose `\newcommand`s hold here too. */
export function parseLine(source: string, macrosFrom = "", options: ReadingOptions = {}): Line {
  const text = cleanCharacters(source);
  return read(
    { text, references: "" },
    { ...options, macrosFrom },
    (reading) => {
      const children = InlineReader.readLine(text, reading, inText);
      curlQuotes(children);
      return { children };
    },
    () => ({ children: [textNode(text)] }),
  );
}
