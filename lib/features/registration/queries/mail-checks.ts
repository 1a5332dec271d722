import type { MailCheck } from "@/lib/features/mail/queries/checks";
import { mailChecker, NO_LONGER_TRUE, NOT_CONCERNED, personIdsOf } from "@/lib/features/mail/queries/checks";
import type { RegistrationStatus } from "@/lib/platform/db/client";
import { certificateLink } from "../internal/documents/letters";
import { noticeValues } from "../internal/notices";
import type { RegistrationRow } from "../schema/rows";
import { registrationInclude } from "../schema/rows";
import { readRegistrationSettings } from "./rows";

/** `amount` is brought up to date only where it is what the attendee owes, and not what they paid or got back. */
function holdsIf(isTrue: (row: RegistrationRow) => unknown, { namesBalance = false } = {}): MailCheck {
  return async (tx, mails, conference) => {
    const where = { personId: { in: personIdsOf(mails) } };
    const rows = await tx.registration.findMany({ where, include: registrationInclude });
    const settings = await readRegistrationSettings(conference.id, tx);
    return (mail) => {
      const row = rows.find(({ personId }) => personId === mail.personId);
      if (!row) return NOT_CONCERNED;
      const { amount, ...values } = noticeValues({ conference, settings }, row);
      return isTrue(row) ? { values: { ...values, ...(namesBalance && { amount }) } } : NO_LONGER_TRUE;
    };
  };
}

const whileStatus = (wanted: RegistrationStatus): MailCheck =>
  holdsIf(({ status }) => status === wanted, { namesBalance: true });

const checkCertificates: MailCheck = async (tx, mails, conference) => {
  const valid = await tx.certificate.findMany({
    where: { revokedAt: null, registration: { personId: { in: personIdsOf(mails) } } },
    select: { code: true, registration: { select: { personId: true } } },
    orderBy: { submissionId: "asc" },
  });
  return (mail) => {
    const own = valid.filter(({ registration }) => registration.personId === mail.personId);
    const certificates = own.map(({ code }) => certificateLink(conference, code)).join("\n");
    return certificates ? { values: { certificates } } : NO_LONGER_TRUE;
  };
};

export const checkRegistrationMail = mailChecker<"registration">({
  "registration.mails.confirmed": whileStatus("confirmed"),
  "registration.mails.held": whileStatus("held"),
  "registration.mails.pending": whileStatus("pending"),
  "registration.mails.waiting": whileStatus("waiting"),
  "registration.mails.offered": whileStatus("offered"),
  "registration.mails.expired": whileStatus("expired"),
  "registration.mails.cancelled": whileStatus("cancelled"),
  "registration.mails.received": holdsIf(() => true),
  "registration.mails.refunded": holdsIf(() => true),
  "registration.mails.link": holdsIf(() => true),
  "registration.mails.paidLate": holdsIf(({ paidLate }) => paidLate),
  "registration.mails.visa": holdsIf(({ visaIssuedAt }) => visaIssuedAt),
  "registration.mails.certificates": checkCertificates,
});
