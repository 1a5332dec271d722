import { Command } from "commander";
import { describeFailure } from "./output";

const program = new Command("plenum")
  .description("Conference management, from the call for abstracts to the printed book.")
  .option("--data <dir>", "folder for the embedded database and generated secrets (or PLENUM_DATA)")
  .configureHelp({ showGlobalOptions: true })
  .showSuggestionAfterError(false)
  .configureOutput({ outputError: (message, write) => write(message.replace(/^error:/, "plenum:")) });

type Register = (program: Command) => void;

// Most commands load the database client, which takes longer than solving a problem file does.
const solveCommands = async (): Promise<Register[]> => [(await import("./solve")).registerSolve];
const allCommands = async (): Promise<Register[]> => [
  (await import("./start")).registerStart,
  (await import("./admin")).registerAdmin,
  (await import("./exchange")).registerExchange,
  (await import("./book")).registerBook,
  (await import("./backup")).registerBackup,
  ...(await solveCommands()),
];

for (const register of await (process.argv[2] === "solve" ? solveCommands() : allCommands())) register(program);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`plenum: ${describeFailure(error)}`);
  process.exitCode = 1;
}
