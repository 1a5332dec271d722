import type { Command } from "commander";
import { translator } from "@/lib/i18n/translate";
import { withConference } from "./context";
import { writeOutput } from "./output";

export function registerBook(program: Command): void {
  program
    .command("book <slug>")
    .description("typeset a conference's book of abstracts")
    .requiredOption("-o, --output <file>", "the PDF to write")
    .action(async (slug: string, { output }: { output: string }, command: Command) => {
      const { buildBook } = await import("@/lib/proceedings/book");
      const book = await withConference(command, slug, (scope) => buildBook(scope));
      writeOutput(output, book.content);
      for (const { number, line, code, detail } of book.warnings) {
        console.error(
          `warning: abstract ${number}, line ${line}: ${translator("en")(`markup.problems.${code}`, { detail })}`,
        );
      }
      if (output !== "-") console.log(`Wrote ${output}: ${book.pages} pages.`);
    });
}
