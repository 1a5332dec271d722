import { mayMail } from "@/lib/features/mail/policy";
import type { MailAudience } from "@/lib/platform/manifest/manifest";
import { authorsOf } from "../internal/audiences";
import { submissionNumber } from "../schema/status";

/** For rows that were ticked in a table. */
export function authorsOfNumbers(numbers: string[]): MailAudience {
  const number = { in: numbers.map(submissionNumber) };
  return {
    key: "",
    label: "mail.write.ticked",
    allowed: mayMail,
    placeholders: ["titles"],
    isBySubmission: true,
    recipients: ({ conference }, among, within) =>
      authorsOf({ conferenceId: conference.id, state: { not: "draft" }, number, AND: within }, among),
  };
}
