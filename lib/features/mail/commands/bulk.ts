import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { transact } from "@/lib/platform/db/client";
import type { MailAudience } from "@/lib/platform/manifest/manifest";
import { readLetter } from "../queries/bulk";
import { mailRow } from "./compose";

/** Puts a mail for each member of the group into the outbox. Returns their number. */
export async function writeBulkMail(scope: Scope, audience: MailAudience, input: unknown): Promise<number> {
  const { wording, recipients } = await readLetter(scope, audience, input);
  const facts = { audience: audience.key, writerIds: scope.personIds };
  const common = { template: "bulk", conference: scope.conference, hold: true, facts };
  await transact(async (tx) => {
    await tx.mail.createMany({ data: recipients.map((recipient) => mailRow({ ...recipient, ...common }, wording)) });
    const isConfidential = recipients.some(({ submissionId }) => submissionId);
    await logChange(tx, scope, "mail.audit.written", { subject: isConfidential ? "…" : wording.subject });
  });
  return recipients.length;
}
