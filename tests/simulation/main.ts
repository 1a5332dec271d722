import { closeDb } from "@/lib/platform/db/client";
import { databaseAt, withConnection } from "@/lib/platform/db/connection";
import { migrate } from "@/lib/platform/db/migrate";
import { dismissIdleTypesetters } from "@/lib/platform/pdf/typeset";
import { startThrowawayPostgres } from "@/lib/platform/runtime/throwaway-postgres";
import { play } from "./play";
import { STEP_NAMES, writeScript } from "./script";
import { shrink } from "./shrink";
import { startSink } from "./sink";
import "@/lib/workflows/listeners";
import { Command, InvalidArgumentError } from "commander";

function wholeNumber(text: string) {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

const options = new Command("npm run simulate --")
  .description("Plays whole conferences through the real commands, and checks them against a model after each step.")
  .option("--seed <number>", "the first seed", wholeNumber, 1)
  .option("--seeds <count>", "how many seeds to play", wholeNumber, 1)
  .option("--steps <count>", "steps for each seed", wholeNumber, 300)
  .option("--shrink <seconds>", "how long to spend on shortening a failure", wholeNumber, 120)
  .option("--verbose", "print every step")
  .parse()
  .opts();

const postgres = await startThrowawayPostgres();
const sink = await startSink();
const done = new Map(STEP_NAMES.map((name) => [name, 0]));
try {
  await withConnection(postgres.url, async (client) => {
    for (const setting of ["fsync", "jit"]) await client.query(`ALTER SYSTEM SET ${setting} = off`);
    await client.query("SELECT pg_reload_conf()");
    await client.query("CREATE DATABASE migrated");
  });
  await migrate(databaseAt(postgres.url, "migrated"));
  const replay = (script) => play(script, { server: postgres.url, sink });

  for (let seed = options.seed; seed < options.seed + options.seeds; seed++) {
    const script = writeScript(seed, options.steps);
    const { log, mails, failure } = await replay(script);
    for (const { name, outcome } of log) if (outcome === "done") done.set(name, done.get(name) + 1);
    if (options.verbose) printLog(log);
    if (!failure) {
      const count = (wanted) => log.filter(({ outcome }) => outcome === wanted).length;
      console.log(`seed ${seed}: ${count("done")} steps done, ${count("refused")} refused, ${mails} mails checked`);
      continue;
    }
    process.exitCode = 1;
    console.log(`seed ${seed} FAILED at step ${log.length}: ${failure.message}`);
    const failsAlike = async (steps) => (await replay(steps)).failure?.rule === failure.rule;
    const effective = script.filter((_, at) => log[at]?.outcome === "done" || at === log.length - 1);
    const start = (await failsAlike(effective)) ? effective : script.slice(0, log.length);
    const short = await replay(await shrink(start, failsAlike, options.shrink));
    printLog(short.log);
    console.log(`  ✗ ${(short.failure ?? failure).detail}`);
  }
  const untried = [...done].flatMap(([name, count]) => (count === 0 ? name : []));
  if (untried.length > 0) console.log(`Never done: ${untried.join(", ")}`);
} finally {
  await closeDb();
  dismissIdleTypesetters();
  await sink.stop();
  await postgres.release();
}

function printLog(log) {
  for (const [at, { text, outcome, reason }] of log.entries())
    if (outcome !== "skipped") console.log(`  ${at + 1}. ${text}${reason ? ` (refused: ${reason})` : ""}`);
}
