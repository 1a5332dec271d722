import type { Scope } from "@/lib/access/scope";
import { demand, isNotArchived, mayOrganize } from "@/lib/access/verdict";
import { record } from "@/lib/audit/record";
import { leaveDraft } from "@/lib/conferences/commands";
import { type Submission, type Tx, transact } from "@/lib/db/client";
import { parseInput } from "@/lib/errors/parse";
import { found, invalidField, refuseIfStale } from "@/lib/errors/refusal";
import { sendMail } from "@/lib/mail/compose";
import { plainLine } from "@/lib/markup/html";
import { ownPerson, personFor } from "@/lib/people/records";
import { absoluteUrl } from "@/lib/settings/settings";
import { fullName } from "@/lib/text/names";
import { mayEdit, mayManageSubmissions, maySubmit } from "./policy";
import { visibleSubmission } from "./queries";
import { type AuthorInput, submissionInput } from "./schema";

async function nextNumber(tx: Tx, conferenceId: string): Promise<number> {
  const { lastNumber } = await tx.callSettings.upsert({
    where: { conferenceId },
    create: { conferenceId, lastNumber: 1 },
    update: { lastNumber: { increment: 1 } },
  });
  return lastNumber;
}

async function writeAuthors(tx: Tx, submission: Submission, authors: AuthorInput[]): Promise<void> {
  const before = await tx.authorship.findMany({ where: { submissionId: submission.id }, include: { person: true } });
  await tx.authorship.deleteMany({ where: { submissionId: submission.id } });
  const seen = new Set<string>();
  for (const [position, author] of authors.entries()) {
    const kept = before.find(({ person }) => person.email === author.email && fullName(person) === fullName(author));
    const person =
      kept?.person ??
      (await personFor(tx, submission.conferenceId, { ...author, affiliation: author.affiliations[0] }));
    if (seen.has(person.id)) throw invalidField(`authors.${position}.email`, "submissions.sharedAddress");
    seen.add(person.id);
    const printedName = kept ? kept.printedName : fullName(person) === fullName(author) ? null : fullName(author);
    const { affiliations, isPresenter } = author;
    await tx.authorship.create({
      data: { submissionId: submission.id, personId: person.id, position, printedName, affiliations, isPresenter },
    });
  }
}

async function sendReceipts(tx: Tx, { conference }: Scope, submission: Submission): Promise<void> {
  const values = {
    title: plainLine(submission.title),
    number: String(submission.number),
    link: absoluteUrl(`/c/${conference.slug}/submissions/${submission.number}`),
  };
  for (const person of await tx.person.findMany({
    where: { authorships: { some: { submissionId: submission.id } } },
  })) {
    await sendMail(tx, { template: "submissions.mails.receipt", conference, to: person, values });
  }
}

/** Creates a submission when `number` is null. Returns its number. */
export async function saveSubmission(scope: Scope, number: number | null, input: unknown): Promise<number> {
  if (number === null) demand(maySubmit(scope));
  const conferenceId = scope.conference.id;
  return transact(async (tx) => {
    const existing =
      number === null ? null : found(await tx.submission.findFirst({ where: visibleSubmission(scope, number) }));
    if (existing) demand(mayEdit(scope, existing));
    const { version, authors, topicIds, submit, ...content } = parseInput(submissionInput, input);
    const kind = await tx.contributionKind.findFirst({ where: { id: content.kindId, conferenceId } });
    const mayChoose =
      kind &&
      (kind.id === existing?.kindId ||
        mayManageSubmissions(scope).ok ||
        (kind.format !== "invited" && !existing?.releasedDecision));
    if (!mayChoose) throw invalidField("kindId", "errors.choose");

    const isSentIn = submit && (existing?.state ?? "draft") === "draft";
    const data = {
      ...content,
      updatedAt: new Date(),
      ...(isSentIn && { state: "submitted" as const, submittedAt: new Date() }),
    };
    if (existing)
      refuseIfStale(
        await tx.submission.updateMany({
          where: { id: existing.id, version },
          data: { ...data, version: { increment: 1 } },
        }),
      );
    const submission = existing
      ? { ...existing, ...data }
      : await tx.submission.create({
          data: {
            ...data,
            conferenceId,
            number: await nextNumber(tx, conferenceId),
            submitterId: (await ownPerson(tx, scope)).id,
          },
        });

    await writeAuthors(tx, submission, authors);
    const topics = await tx.topic.findMany({ where: { conferenceId, id: { in: topicIds } } });
    await tx.submissionTopic.deleteMany({ where: { submissionId: submission.id } });
    await tx.submissionTopic.createMany({
      data: topics.map(({ id }) => ({ submissionId: submission.id, topicId: id })),
    });
    if (isSentIn) await sendReceipts(tx, scope, submission);
    await record(tx, scope, isSentIn ? "submissions.audit.submitted" : "submissions.audit.saved", {
      subject: `#${submission.number}`,
    });
    return submission.number;
  });
}

export async function withdrawSubmission(scope: Scope, number: number): Promise<void> {
  demand(isNotArchived(scope));
  await transact(async (tx) => {
    const { id } = found(
      await tx.submission.findFirst({ where: { ...visibleSubmission(scope, number), state: "submitted" } }),
    );
    await tx.submission.update({ where: { id }, data: { state: "withdrawn" } });
    await record(tx, scope, "submissions.audit.withdrawn", { subject: `#${number}` });
  });
}

export async function setCallOpen(scope: Scope, callOpen: boolean): Promise<void> {
  demand(mayOrganize(scope));
  await transact(async (tx) => {
    await tx.conference.update({ where: { id: scope.conference.id }, data: { callOpen } });
    if (callOpen) await leaveDraft(tx, scope);
    await record(tx, scope, callOpen ? "submissions.audit.callOpened" : "submissions.audit.callClosed");
  });
}
