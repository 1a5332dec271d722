import { notPossible } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { requireUser } from "@/lib/platform/access/actor";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { transact } from "@/lib/platform/db/client";
import type { MailAudience } from "@/lib/platform/manifest/manifest";
import { addToCounter } from "@/lib/platform/rate-limit/counters";

import { letterFor, readLetter } from "../queries/bulk";
import { hasMailServer } from "../queries/operator";
import type { Preview } from "../queries/templates";
import { withoutTokens } from "../schema";
import { mailRow } from "./compose";
import { wakeSender } from "./delivery";

const MOST_TESTS = 20;

/** Puts a mail for each member of the group into the outbox. Returns their number. */
export async function writeBulkMail(scope: Scope, audience: MailAudience, input: unknown): Promise<number> {
  const { wording, recipients, isEssential } = await readLetter(scope, audience, input);
  const facts = { audience: audience.key, writerIds: scope.personIds, isEssential };
  const common = { template: "bulk", conference: scope.conference, hold: true, facts };
  await transact(async (tx) => {
    await tx.mail.createMany({ data: recipients.map((recipient) => mailRow({ ...recipient, ...common }, wording)) });
    const isConfidential = recipients.some(({ submissionId }) => submissionId);
    await logChange(tx, scope, "mail.audit.written", { subject: isConfidential ? "…" : wording.subject });
  });
  return recipients.length;
}

/** Sends the writer, at once, the letter as the chosen recipient would get it. */
export async function sendTestLetter(scope: Scope, audience: MailAudience, input: unknown): Promise<Preview> {
  const { email } = requireUser(scope.actor);
  const { wording, chosen } = await readLetter(scope, audience, input);
  if (!hasMailServer()) throw notPossible("mail.notSent");
  if ((await addToCounter(`test letter ${email}`, 1, 15 * 60)).count > MOST_TESTS)
    throw notPossible("mail.write.tooManyTests");
  const { conference } = scope;
  const preview = letterFor(scope, wording, chosen);
  // A link in it would act for the recipient.
  const { subject, body } = withoutTokens(preview);
  const marked = translator(pickLocale(conference.locale))("mail.write.testSubject", { subject });
  await transact(async (tx) => {
    // It has no conference, so that it is in nobody's history, whatever it says of reviewing.
    const row = mailRow({ template: "test", to: { email } }, { subject: "", body: "" });
    await tx.mail.create({
      data: {
        ...row,
        subject: marked,
        body,
        submissionId: chosen.submissionId,
        alsoAbout: chosen.alsoAbout,
        replyTo: conference.contactEmail,
      },
    });
    await wakeSender(tx);
  });
  return { ...preview, testedAt: email };
}
