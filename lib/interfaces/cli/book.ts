import type { Command } from "commander";
import { withConference } from "./context";
import { writeOutput } from "./output";

export function registerBook(program: Command): void {
  program
    .command("book <slug>")
    .description("typeset a conference's book of abstracts; the proof report goes to standard error")
    .requiredOption("-o, --output <file>", "the PDF to write")
    .option("--all", "list every entry of the proof report")
    .action(async (slug: string, { output, all = false }: { output: string; all?: boolean }, command: Command) => {
      const { buildBook } = await import("@/lib/features/proceedings/queries/book/build");
      const { proofLines } = await import("./proof-lines");
      const book = await withConference(command, slug, (scope) => buildBook(scope));
      writeOutput(output, book.content);
      for (const line of proofLines(book.warnings, all)) console.error(line);
      if (output !== "-") console.log(`Wrote ${output}: ${book.pages} pages.`);
    });
}
