import { createTransport, type Transporter } from "nodemailer";
import { parseConnectionUrl } from "nodemailer/lib/shared/index.js";
import type SMTPPool from "nodemailer/lib/smtp-pool/index.js";
import { db } from "@/lib/platform/db/client";
import { isLoopback } from "@/lib/platform/settings/loopback";
import { settings } from "@/lib/platform/settings/settings";
import { mailLimits } from "./limits";
import { fetchAccessToken } from "./oauth";

/** RFC 5321 gives a server ten minutes to acknowledge a message. Giving up sooner sends it twice. */
const PATIENT = { connectionTimeout: 15_000, greetingTimeout: 60_000, socketTimeout: 600_000 };

/** "inherited" is optional only because the installation is older than the rule. */
export async function tlsRule(url: string): Promise<"required" | "optional" | "inherited"> {
  const { protocol, hostname, searchParams } = new URL(url);
  const isTrue = (name: string): boolean => searchParams.get(name) === "true";
  if (protocol === "smtps:" || isTrue("secure") || isTrue("requireTLS")) return "required";
  const { PLENUM_MAIL_TLS: chosen } = settings();
  if (chosen) return chosen;
  if (isLoopback(hostname) || isTrue("ignoreTLS") || searchParams.has("requireTLS")) return "optional";
  return (await db().mailServer.findFirst())?.allowsPlainText ? "inherited" : "required";
}

function withOAuth(user = ""): Pick<SMTPPool.Options, "auth"> {
  const { PLENUM_MAIL_OAUTH: oauth, MAIL_FROM } = settings();
  if (!oauth) return {};
  const provisionCallback = (
    _user: string,
    _renew: boolean,
    done: (error: Error | null, token: string, expires: number) => void,
  ): void => {
    fetchAccessToken(oauth).then(
      ({ token, expiresAt }) => done(null, token, expiresAt),
      (error: Error) => done(error, "", 0),
    );
  };
  return { auth: { type: "OAuth2", user: user || MAIL_FROM, provisionCallback } };
}

/** A pool, which its caller must close. The operator's own timeouts in the address win. */
export async function openTransport(url: string, timeouts = PATIENT): Promise<Transporter> {
  const given = parseConnectionUrl(url) as SMTPPool.Options;
  const isRequired = (await tlsRule(url)) === "required";
  return createTransport({
    ...timeouts,
    ...given,
    ...withOAuth(given.auth?.user),
    ...(isRequired && { requireTLS: true, ignoreTLS: false, opportunisticTLS: false }),
    pool: true,
    maxConnections: mailLimits().connections,
    // Trying again is the sender's business, which keeps the rate and knows whether the mail is still true.
    maxRequeues: 0,
  } as SMTPPool.Options);
}
