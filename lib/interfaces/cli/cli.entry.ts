import { describeFailure } from "./output";
import { buildProgram } from "./program";

const program = await buildProgram(process.argv[2]);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`plenum: ${describeFailure(error)}`);
  process.exitCode = 1;
}
