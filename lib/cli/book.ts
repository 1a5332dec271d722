import type { Command } from "commander";
import { translator } from "@/lib/i18n/translate";
import { withConference } from "./context";
import { writeOutput } from "./output";

export function registerBook(program: Command): void {
  program
    .command("book <slug>")
    .description("typeset a conference's book of abstracts; the proof report goes to standard error")
    .requiredOption("-o, --output <file>", "the PDF to write")
    .action(async (slug: string, { output }: { output: string }, command: Command) => {
      const { buildBook } = await import("@/lib/proceedings/book/build");
      const { describeWarning } = await import("@/lib/proceedings/book/proof");
      const book = await withConference(command, slug, (scope) => buildBook(scope));
      writeOutput(output, book.content);
      for (const warning of book.warnings) {
        const { number, title, line } = warning;
        const place = [number ? `abstract ${number}` : title, line && `line ${line}`].filter(Boolean).join(", ");
        console.error(`warning: ${place && `${place}: `}${describeWarning(warning, translator("en"))}`);
      }
      if (output !== "-") console.log(`Wrote ${output}: ${book.pages} pages.`);
    });
}
