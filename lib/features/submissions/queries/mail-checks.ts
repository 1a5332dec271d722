import { plainLine } from "@/lib/core/markup/html";
import type { MailCheck } from "@/lib/features/mail/queries/checks";
import { mailChecker, NO_LONGER_TRUE, NOT_CONCERNED, WITHDRAWN } from "@/lib/features/mail/queries/checks";
import { storedValues } from "@/lib/features/mail/schema";
import type { Mail, SubmissionState } from "@/lib/platform/db/client";
import { submissionNumber } from "../schema/status";

const numberOf = ({ values }: Mail): number => submissionNumber(storedValues.parse(values).number ?? "");

/** For a mail to those who wrote or sent in a submission, which is true while that is in one of these states. */
function whileIn(...states: SubmissionState[]): MailCheck {
  return async (tx, mails, { id: conferenceId }) => {
    const rows = await tx.submission.findMany({
      where: { conferenceId, number: { in: mails.map(numberOf) } },
      select: { number: true, title: true, state: true, submitterId: true, authors: { select: { personId: true } } },
    });
    const byNumber = new Map(rows.map((row) => [row.number, row]));
    return (mail) => {
      const row = byNumber.get(numberOf(mail));
      if (!row || !states.includes(row.state)) return row?.state === "withdrawn" ? WITHDRAWN : NO_LONGER_TRUE;
      const isConcerned =
        mail.personId && [row.submitterId, ...row.authors.map(({ personId }) => personId)].includes(mail.personId);
      return isConcerned ? { values: { title: plainLine(row.title) } } : NOT_CONCERNED;
    };
  };
}

const checkRemoved: MailCheck = async (tx, mails, { id: conferenceId }) => {
  const seats = await tx.authorship.findMany({
    where: { submission: { conferenceId, number: { in: mails.map(numberOf) } } },
    select: { personId: true, submission: { select: { number: true } }, person: { select: { email: true } } },
  });
  const isBack = (mail: Mail): boolean =>
    seats.some(
      ({ personId, person, submission }) =>
        submission.number === numberOf(mail) && (personId === mail.personId || person.email === mail.recipient),
    );
  return (mail) => (isBack(mail) ? NO_LONGER_TRUE : {});
};

export const checkSubmissionMail = mailChecker<"submissions">({
  "submissions.mails.receipt": whileIn("submitted"),
  "submissions.mails.finalReceipt": whileIn("submitted"),
  "submissions.mails.coAuthor": whileIn("draft", "submitted"),
  "submissions.mails.withdrawn": whileIn("withdrawn"),
  "submissions.mails.reinstated": whileIn("submitted"),
  "submissions.mails.editApproved": whileIn("submitted"),
  "submissions.mails.editDeclined": whileIn("submitted"),
  "submissions.mails.abstractWanted": whileIn("draft"),
  "submissions.mails.bylineChanged": whileIn("submitted"),
  "submissions.mails.removedAuthor": checkRemoved,
});
