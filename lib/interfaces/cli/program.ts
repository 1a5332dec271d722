import { Command } from "commander";

type Register = (program: Command) => void;

// Most commands load the database client, which takes longer than solving a problem file does.
const solveCommands = async (): Promise<Register[]> => [(await import("./solve")).registerSolve];
const allCommands = async (): Promise<Register[]> => [
  (await import("./start")).registerStart,
  (await import("./admin")).registerAdmin,
  (await import("./exchange")).registerExchange,
  (await import("./book")).registerBook,
  (await import("./backup")).registerBackup,
  (await import("./files")).registerFiles,
  (await import("./doctor")).registerDoctor,
  ...(await solveCommands()),
];

/** `first` is the first word of the command line, if that is known. */
export async function buildProgram(first?: string): Promise<Command> {
  const program = new Command("plenum")
    .description("Conference management, from the call for abstracts to the printed book.")
    .option("--data <dir>", "folder for the embedded database and generated secrets (or PLENUM_DATA)")
    .configureHelp({ showGlobalOptions: true })
    .showSuggestionAfterError(false)
    .configureOutput({ outputError: (message, write) => write(message.replace(/^error:/, "plenum:")) });
  for (const register of await (first === "solve" ? solveCommands() : allCommands())) register(program);
  return program;
}
