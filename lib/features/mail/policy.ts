import { cleanLine } from "@/lib/core/text/clean";
import { conflictedSubmissionIds } from "@/lib/platform/access/involvement";
import { assertAllowed, holdsRole, type Permission } from "@/lib/platform/access/permission";
import { hasRole, type Scope } from "@/lib/platform/access/scope";
import { db, type Mail, type Prisma } from "@/lib/platform/db/client";
import { storedValues } from "./schema";

export function mayMail(scope: Scope): Permission {
  return holdsRole(scope, ["organizer", "chair"], "errors.teamOnly");
}

/** Mail to one reviewer about all their submissions. */
const ABOUT_SEVERAL = ["reviews.mails.assignedMany", "reviews.mails.reminder", "mail.mails.reviewReminder", "bulk"];

/**
 * Every list, count, preview and command starts from this. Mail about an account has no conference, so is never in it. A mail
 * that is partly about a chair's own submission is shown without that part, since its absence would name a reviewer.
 */
export async function mailSight(scope: Scope): Promise<{ where: Prisma.MailWhereInput; hiddenIds: string[] }> {
  assertAllowed(mayMail(scope));
  const conferenceId = scope.conference.id;
  if (!hasRole(scope, "chair")) return { where: { conferenceId, submissionId: null }, hiddenIds: [] };
  const hiddenIds = await conflictedSubmissionIds(scope);
  if (hiddenIds.length === 0) return { where: { conferenceId }, hiddenIds };
  const others = await db().submission.findMany({
    where: { conferenceId, id: { notIn: hiddenIds } },
    select: { id: true },
  });
  const isPartlyVisible = [
    { submissionId: { notIn: hiddenIds } },
    { alsoAbout: { hasSome: others.map(({ id }) => id) } },
  ];
  // Whether such a mail became outdated depends on its hidden part too.
  const NOT = { template: { in: ABOUT_SEVERAL }, outdated: { not: null } };
  return { where: { conferenceId, OR: [{ submissionId: null }, { OR: isPartlyVisible, NOT }] }, hiddenIds };
}

export async function visibleMail(scope: Scope): Promise<Prisma.MailWhereInput> {
  return (await mailSight(scope)).where;
}

/** The mail as it would be if it had never been about these submissions. Its `titles` are in the order of its submissions. */
export function withoutSubmissions(mail: Mail, hiddenIds: string[]): Mail {
  const about = mail.submissionId ? [mail.submissionId, ...mail.alsoAbout] : [];
  const isShown = about.map((id) => !hiddenIds.includes(id));
  if (isShown.every(Boolean)) return mail;
  const [submissionId = null, ...alsoAbout] = about.filter((_, at) => isShown[at]);
  const values = storedValues.parse(mail.values);
  if (!values.titles) return { ...mail, submissionId, alsoAbout };
  const all = values.titles;
  const titles = all
    .split("\n")
    .filter((_, at) => isShown[at])
    .join("\n");
  return {
    ...{ ...mail, submissionId, alsoAbout, values: { ...values, titles } },
    subject: mail.subject.replaceAll(cleanLine(all), () => cleanLine(titles)),
    body: mail.body.replaceAll(all, () => titles),
  };
}

/** Given up on, or waiting for another attempt. */
export const FAILED_OR_RETRYING: Prisma.MailWhereInput = {
  OR: [{ status: "failed" }, { status: "queued", error: { not: null } }],
};
