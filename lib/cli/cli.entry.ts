import { Command } from "commander";
import { registerAdmin } from "./admin";
import { registerBook } from "./book";
import { registerExchange } from "./exchange";
import { describeFailure } from "./output";
import { registerStart } from "./start";

const program = new Command("plenum")
  .description("Conference management, from the call for abstracts to the printed book.")
  .option("--data <dir>", "folder for the embedded database and generated secrets (or PLENUM_DATA)")
  .configureHelp({ showGlobalOptions: true })
  .showSuggestionAfterError(false)
  .configureOutput({ outputError: (message, write) => write(message.replace(/^error:/, "plenum:")) });

for (const register of [registerStart, registerAdmin, registerExchange, registerBook]) register(program);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`plenum: ${describeFailure(error)}`);
  process.exitCode = 1;
}
