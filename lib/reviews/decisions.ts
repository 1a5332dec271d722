import type { Scope } from "@/lib/access/scope";
import { record } from "@/lib/audit/record";
import { db, type Prisma, takeTurn, transact } from "@/lib/db/client";
import { parseInput } from "@/lib/errors/parse";
import { found } from "@/lib/errors/refusal";
import { pickLocale } from "@/lib/i18n/locales";
import { translator } from "@/lib/i18n/translate";
import { sendMail } from "@/lib/mail/compose";
import { plainLine } from "@/lib/markup/html";
import { absoluteUrl } from "@/lib/settings/settings";
import { chairedSubmissions } from "./policy";
import { DECISIONS, decisionInput } from "./schema";

function unreleased(scope: Scope): Prisma.SubmissionWhereInput {
  const differs = DECISIONS.map((decision) => ({
    decision,
    OR: [{ releasedDecision: null }, { releasedDecision: { not: decision } }],
  }));
  return { ...chairedSubmissions(scope), OR: differs };
}

export function countUnreleased(scope: Scope): Promise<number> {
  return db().submission.count({ where: unreleased(scope) });
}

export async function decide(scope: Scope, number: number, input: unknown): Promise<void> {
  const where = { ...chairedSubmissions(scope), number };
  const { decision } = parseInput(decisionInput, input);
  await transact(async (tx) => {
    const { id } = found(await tx.submission.findFirst({ where }));
    await tx.submission.update({ where: { id }, data: { decision } });
    await record(tx, scope, "reviews.audit.decided", { subject: `#${number}`, submissionId: id, detail: { decision } });
  });
}

/** Tells authors of every decision that they do not know yet. Returns how many there were. */
export async function releaseDecisions(scope: Scope): Promise<number> {
  const where = unreleased(scope);
  const { conference } = scope;
  const t = translator(pickLocale(conference.locale));
  return transact(async (tx) => {
    await takeTurn(tx, `decisions ${conference.id}`);
    const submissions = await tx.submission.findMany({ where, include: { authors: { include: { person: true } } } });
    for (const { id, number, title, decision, authors } of submissions) {
      if (!decision) continue;
      await tx.submission.update({ where: { id }, data: { releasedDecision: decision } });
      const values = {
        title: plainLine(title),
        decision: t(`submissions.status.${decision}`),
        link: absoluteUrl(`/c/${conference.slug}/submissions/${number}`),
      };
      for (const { person } of authors) {
        await sendMail(tx, {
          template: "reviews.mails.decision",
          conference,
          to: person,
          values,
          submissionId: id,
          supersedeKey: `decision ${id} ${person.id}`,
        });
      }
    }
    await record(tx, scope, "reviews.audit.released", { subject: String(submissions.length) });
    return submissions.length;
  }, 300_000);
}
