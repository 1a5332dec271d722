// One sender runs at a time, in whichever worker, so its pool and its pace are the installation's.

import { setTimeout as sleep } from "node:timers/promises";
import type { SendMailOptions } from "nodemailer";
import type { FileContent } from "@/lib/core/bytes/file-content";
import { db } from "@/lib/platform/db/client";
import { announce } from "@/lib/platform/events/events";
import { log } from "@/lib/platform/settings/log";
import { failureOf } from "../internal/failures";
import { mailLimits, spacingMs } from "../internal/limits";
import { messageOf } from "../internal/message";
import { DAY_MS } from "../internal/queue";
import { openTransport } from "../internal/transport";
import { type LeavingMail, recordFailure, recordSent, takeNextMail } from "./attempts";

const POLL_MS = 250;
/** How long a first mail goes alone, so that a wrong password is tried once and a slow server still gets all connections. */
const PROBE_MS = 3000;

/** Outlives a run, so that after a lost lock the next one does not take a mail that has gone and is not yet recorded. */
const underWay = new Map<LeavingMail, Promise<void>>();

export const isMailUnderWay = (): boolean => underWay.size > 0;

/** A mail that has gone must not go again because the database was away. */
async function insist(record: () => Promise<void>): Promise<void> {
  for (const deadline = Date.now() + DAY_MS; Date.now() < deadline; await sleep(1000)) {
    try {
      return await record();
    } catch (err) {
      log().warn({ err }, "could not record what became of a mail");
    }
  }
}

async function attachmentsOf(mail: LeavingMail): Promise<SendMailOptions["attachments"]> {
  const files: FileContent[] = [];
  await announce(db(), "mailAttaching", { mail, attach: (file) => files.push(file) });
  return files.map(({ name, mediaType, content }) => ({
    filename: name,
    contentType: mediaType,
    content: Buffer.from(content),
  }));
}

/** Sends until nothing is due, or until `goesOn` says no. */
export async function sendDueMail(url: string, goesOn: () => boolean): Promise<void> {
  const limits = mailLimits();
  const transport = await openTransport(url);
  let isProven = false;
  let nextSendAt = Math.min(
    (await db().mailServer.findFirst())?.nextSendAt?.getTime() ?? 0,
    Date.now() + spacingMs(limits),
  );

  const send = async (mail: LeavingMail): Promise<void> => {
    const failure = await attachmentsOf(mail)
      .then((attachments) => transport.sendMail({ ...messageOf(mail, mail.conference), attachments }))
      .then(() => null, failureOf);
    isProven = !failure;
    await insist(() => (failure ? recordFailure(mail, failure) : recordSent(mail)));
    underWay.delete(mail);
  };
  const pause = (ms: number): Promise<unknown> => Promise.race([sleep(ms), ...underWay.values()]);

  try {
    while (goesOn()) {
      const early = nextSendAt - Date.now();

      if (underWay.size >= limits.connections || early > 0) {
        if (underWay.size === 0 && !(await db().mail.count({ where: { status: "queued" }, take: 1 }))) break;
        await pause(early > 0 ? Math.min(early, POLL_MS) : POLL_MS);
        continue;
      }
      const wasIdle = underWay.size === 0;
      const mail = await takeNextMail(limits, [...underWay.keys()]);
      if (mail === "stopped") continue;
      if (!mail) {
        if (wasIdle) break;
        await pause(POLL_MS);
        continue;
      }
      nextSendAt = Date.now() + spacingMs(limits);
      const paced = { nextSendAt: new Date(nextSendAt) };
      if (limits.perMinute) await db().mailServer.upsert({ where: { id: 1 }, create: paced, update: paced });
      const sending = send(mail);
      underWay.set(mail, sending);
      if (!isProven) await Promise.race([sending, sleep(PROBE_MS, undefined, { ref: false })]);
    }
  } finally {
    await Promise.all(underWay.values());
    transport.close();
  }
}
