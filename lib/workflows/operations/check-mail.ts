import { say } from "@/lib/core/i18n/translate";
import { describeMailServer, tryMailServer } from "@/lib/features/mail/queries/server-check";
import { absoluteUrl, settings } from "@/lib/platform/settings/settings";
import { causeOf, type Finding, fault, inUtc, ok, warning } from "./findings";

/** The first that fits nodemailer's code, command and message. */
const REMEDIES = [
  [/No OAuth token/, "mailToken"],
  [/certificate/i, "mailCertificate"],
  [/wrong version number|Greeting never received/i, "mailPort"],
  [/STARTTLS/, "mailNoTls"],
  [/(basic authentication|SmtpClientAuthentication) is disabled/i, "mailNeedsOAuth"],
  [/EAUTH|\b530\b/, "mailLogin"],
  [/MAIL FROM|SendAsDenied|5\.7\.60/, "mailSender"],
  [/EENVELOPE|EMESSAGE/, "mailRefused"],
] as const;

function remedyFor(error: unknown): Finding {
  const { code = "", command = "" } = error as { code?: string; command?: string };
  const cause = causeOf(error);
  return fault(REMEDIES.find(([sign]) => sign.test(`${code} ${command} ${cause}`))?.[1] ?? "mailUnreachable", {
    cause,
  });
}

/** What the settings alone show. */
export async function mailWarnings(): Promise<Finding[]> {
  return (await describeMailServer())?.tls === "inherited" ? [warning("mailPlainText")] : [];
}

export async function checkMail(testAddress?: string): Promise<Finding[]> {
  const server = await describeMailServer();
  if (!server) return [(testAddress ? fault : warning)("mailNone")];
  const { host, sender, limits, pause, failed } = server;
  const message = testAddress && {
    recipient: testAddress,
    subject: say("en", { key: "operations.test.subject" }),
    body: say("en", { key: "operations.test.body", values: { link: absoluteUrl("/") } }),
  };
  const reached = await tryMailServer(message || undefined).then(
    () => (testAddress ? ok("mailSent", { host, address: testAddress }) : ok("mail", { host })),
    remedyFor,
  );
  return [
    reached,
    ok("mailLimits", limits),
    ...(await mailWarnings()),
    ...(settings().MAIL_FROM ? [] : [warning("mailFrom", { address: sender })]),
    ...(pause ? [warning("mailPaused", { time: inUtc(pause.until), cause: pause.cause })] : []),
    ...(failed > 0 ? [warning("mailFailed", { count: failed })] : []),
  ];
}
