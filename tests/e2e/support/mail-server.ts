import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { expect } from "@playwright/test";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";

/** Writes each message as a line of JSON, for test workers in other processes to read. */
export async function startMailServer(file: string) {
  writeFileSync(file, "");
  const refused = new Set();
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    // A mailbox that is full the first time.
    onRcptTo({ address }, _, done) {
      const isFull = address.startsWith("full@") && !refused.has(address);
      if (isFull) refused.add(address);
      done(isFull ? Object.assign(new Error("Mailbox full"), { responseCode: 552 }) : null);
    },
    async onData(stream, { envelope }, done) {
      const chunks = await stream.toArray().catch(() => null);
      if (!chunks) return;
      const { subject, text, attachments: files } = await PostalMime.parse(Buffer.concat(chunks));
      const attachments = files.map(({ filename }) => ({ filename }));
      appendFileSync(file, `${JSON.stringify({ to: envelope.rcptTo[0].address, subject, text, attachments })}\n`);
      done();
    },
  });
  // A sender that is killed in the middle of a message resets its connection.
  server.on("error", () => {});
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  return {
    url: `smtp://127.0.0.1:${server.server.address().port}`,
    stop: () => new Promise((closed) => server.close(closed)),
  };
}

export function mailTo(address: string, subject = /./) {
  const all = readFileSync(process.env.E2E_MAIL, "utf8")
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
  return all.filter((mail) => mail.to === address && subject.test(mail.subject));
}

/** Waits until more than `seen` such messages have come, and returns the last. */
export async function awaitMail(address: string, subject: RegExp, seen = 0) {
  await expect.poll(() => mailTo(address, subject).length).toBeGreaterThan(seen);
  const mail = mailTo(address, subject).at(-1);
  return { ...mail, link: /https?:\/\/\S+/.exec(mail.text)?.[0] };
}
