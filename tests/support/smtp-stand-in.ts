// A real SMTP server on loopback that keeps a provider's documented limits, and answers with that provider's replies.

import { setTimeout as sleep } from "node:timers/promises";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";

const reply = (responseCode: number, message: string) => Object.assign(new Error(message), { responseCode });

export const QUOTA_REPLIES = {
  gmail: [550, "5.4.5 Daily user sending limit exceeded."],
  microsoft: [554, "5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException; Cannot submit message."],
};

/** `rules` can be changed while it runs. */
export async function startSmtp(given = {}) {
  const rules = {
    connections: 99,
    rate: [1e9, 1],
    quota: 1e9,
    quotaReply: QUOTA_REPLIES.gmail,
    password: "right",
    token: "",
    hold: () => sleep(0),
    tls: false,
    ...given,
  };
  const seen = { mails: [], logins: [], breaches: [], open: 0, mostOpen: 0 };
  const begun = [];
  const server = new SMTPServer({
    disabledCommands: rules.tls ? [] : ["STARTTLS"],
    ...{ authOptional: true, allowInsecureAuth: true, disableReverseLookup: true, closeTimeout: 100, logger: false },
    authMethods: ["PLAIN", "LOGIN", "XOAUTH2"],
    socketTimeout: 600_000,
    onConnect(_, done) {
      seen.mostOpen = Math.max(seen.mostOpen, ++seen.open);
      if (seen.open <= rules.connections) return done();
      seen.breaches.push("connections");
      done(reply(432, "4.3.2 Concurrent connections limit exceeded"));
    },
    onClose: () => seen.open--,
    onAuth({ method, username, password, accessToken }, { secure }, done) {
      seen.logins.push({ method, username, secure });
      const isRight = rules.token ? accessToken === rules.token : password === rules.password;
      if (isRight) done(null, { user: username });
      else
        done(
          reply(
            535,
            rules.token
              ? "5.7.139 Authentication unsuccessful, basic authentication is disabled."
              : "5.7.8 Wrong password",
          ),
        );
    },
    onMailFrom(_address, _session, done) {
      const [most, windowMs] = rules.rate;
      if (begun.filter((at) => at > Date.now() - windowMs).length < most) return begun.push(Date.now()) && done();
      seen.breaches.push("rate");
      done(reply(421, "4.4.2 Message submission rate for this client has exceeded the configured limit"));
    },
    async onData(stream, { envelope }, done) {
      const raw = Buffer.concat(await stream.toArray());
      if (seen.mails.length >= rules.quota) return done(reply(...rules.quotaReply));
      const mail = { ...(await PostalMime.parse(raw)), raw: raw.toString(), recipient: envelope.rcptTo[0].address };
      seen.mails.push(mail);
      await rules.hold(mail);
      done();
    },
  });
  server.on("error", () => {});
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const host = `127.0.0.1:${server.server.address().port}`;
  return {
    rules,
    seen,
    host,
    url: `smtp://plenum%40uni.example:right@${host}`,
    stop: () => new Promise((closed) => server.close(closed)),
  };
}
