// What a failed attempt means: for this mail only, or for all.

import { z } from "zod";
import { cleanLine } from "@/lib/core/text/clean";

export type Failure = {
  kind: "quota" | "throttled" | "server" | "refused" | "deferred";
  cause: string;
};

const smtpError = z
  .object({ response: z.string().catch(""), command: z.string().catch("") })
  .catch({ response: "", command: "" });

/** Google's 5.4.5, and Microsoft's limits for a tenant. Microsoft's 5.2.0 stands for many things, which it then names. */
const QUOTA = /\b[45]\.4\.5\b|\b5\.7\.23[23]\b|^554[ -]5\.2\.0(?!.*Exception)|SubmissionQuota|OutboundSpam/is;
const THROTTLED = /^(421|432)|^4\d\d.*\b4\.(7\.(28|500)|4\.2|5\.3)\b/is;

function kindOf({ response, command }: z.output<typeof smtpError>): Failure["kind"] {
  // In a reply to a recipient, words about limits are usually about that mailbox.
  const isAboutAll = command !== "RCPT TO";
  if (QUOTA.test(response) || (isAboutAll && /daily .*(limit|quota)/i.test(response))) return "quota";
  if (THROTTLED.test(response) || (isAboutAll && /^4.*(too many|rate (limit|exceed)|throttl)/is.test(response)))
    return "throttled";
  // Some servers find out only here that we may not send at all.
  const isAboutUs = /SendAsDenied|\b5\.7\.(57|60)\b|^530|relay(ing)? (access )?denied|sender address rejected/i.test(
    response,
  );
  if (!["RCPT TO", "DATA"].includes(command) || isAboutUs) return "server";
  return response.startsWith("5") ? "refused" : "deferred";
}

export function failureOf(error: unknown): Failure {
  const cause = cleanLine(error instanceof Error ? error.message : String(error)).slice(0, 1000);
  return { kind: kindOf(smtpError.parse(error)), cause };
}
