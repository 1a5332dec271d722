import { Refusal } from "@/lib/core/errors/refusal";
import { closeDb } from "@/lib/platform/db/client";
import { databaseAt, withConnection } from "@/lib/platform/db/connection";
import { applySettings } from "@/lib/platform/settings/settings";
import { checkSentMail } from "./checks/mail";
import { checkRoundTrip, checkStored, checkSums } from "./checks/stored";
import { checkViews } from "./checks/views";
import { chooser, NothingToChoose } from "./chooser";
import { resetClock } from "./clock";
import { Broken, Model } from "./model";
import { STEPS } from "./script";
import { buildWorld } from "./world";

async function openEmptyDatabase({ server, sink }) {
  await closeDb();
  await withConnection(server, async (client) => {
    await client.query("DROP DATABASE IF EXISTS played WITH (FORCE)");
    await client.query("CREATE DATABASE played TEMPLATE migrated");
  });
  const DATABASE_URL = databaseAt(server, "played");
  applySettings({
    DATABASE_URL,
    SMTP_URL: sink.url,
    PLENUM_URL: "",
    PLENUM_SECRET: "s".repeat(32),
    PLENUM_LOG: "silent",
  });
  sink.take();
}

/** A refusal is an answer like any other: the checks that follow then hold it to having changed nothing. */
async function takeStep({ id, name, luck }, model, world, entry) {
  const say = (text) => Object.assign(entry, { text });
  try {
    await STEPS[name][1]({ ...world, model, id, say, pick: chooser(luck) });
    entry.outcome = "done";
  } catch (error) {
    if (error instanceof NothingToChoose) entry.outcome = "skipped";
    else if (error instanceof Refusal) Object.assign(entry, { outcome: "refused", reason: error.message });
    else throw error;
  }
}

export async function play(script, services) {
  await openEmptyDatabase(services);
  resetClock();
  const model = new Model();
  const world = await buildWorld(model);
  const log = [];
  let mails = 0;
  try {
    for (const step of script) {
      const entry = { name: step.name, text: step.name };
      log.push(entry);
      await takeStep(step, model, world, entry);
      if (entry.outcome === "skipped") continue;
      mails += await checkSentMail(model, services.sink.take());
      await checkStored(model, world.conferenceId);
      await checkSums();
      await checkViews(model, world);
    }
    await checkRoundTrip(model);
    return { log, mails };
  } catch (error) {
    const isRule = error instanceof Broken;
    return {
      log,
      mails,
      failure: {
        rule: isRule ? error.rule : error.name,
        message: error.message,
        detail: isRule ? error.message : error.stack,
      },
    };
  }
}
