import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";

/** A real SMTP server on loopback, which keeps what it is sent until `take` is called. */
export async function startSink() {
  const received = [];
  const server = new SMTPServer({
    ...{ authOptional: true, disabledCommands: ["STARTTLS"], disableReverseLookup: true },
    async onData(stream, { envelope }, done) {
      const { subject, text, messageId } = await PostalMime.parse(Buffer.concat(await stream.toArray()));
      received.push({ id: /<(.*)@/.exec(messageId)[1], to: envelope.rcptTo[0].address, subject, text });
      done();
    },
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  return {
    url: `smtp://127.0.0.1:${server.server.address().port}`,
    take: () => received.splice(0),
    stop: () => new Promise((closed) => server.close(closed)),
  };
}
