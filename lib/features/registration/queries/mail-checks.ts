import type { MailCheck } from "@/lib/features/mail/queries/checks";
import { mailChecker, NO_LONGER_TRUE, NOT_CONCERNED, personIdsOf } from "@/lib/features/mail/queries/checks";
import { mailFacts } from "@/lib/features/mail/schema";
import type { Mail, RegistrationStatus, Tx } from "@/lib/platform/db/client";
import { certificateLink } from "../internal/documents/letters";
import { noticeValues } from "../internal/notices";
import { addresseeOf, alone, isPayable, sumsOf } from "../schema/billing";
import type { Billing, RegistrationRow } from "../schema/rows";
import { ACTIVE, BOOKED, groupInclude, registrationInclude } from "../schema/rows";
import { inGroupOrder, readRegistrationSettings } from "./rows";

/** Mail of older releases has no facts, and is about its recipient's own registration. */
async function readBillings(tx: Tx, mails: Mail[]): Promise<(mail: Mail) => Billing | null> {
  const facts = mails.map((mail) => mailFacts.parse(mail.facts));
  const groupIds = { in: facts.flatMap(({ groupId }) => groupId ?? []) };
  const named = [
    { id: { in: facts.flatMap(({ registrationId }) => registrationId ?? []) } },
    { personId: { in: personIdsOf(mails) } },
    { groupId: groupIds },
  ];
  const rows = await tx.registration.findMany({
    where: { OR: named },
    include: registrationInclude,
    orderBy: inGroupOrder,
  });
  const groups = await tx.registrationGroup.findMany({ where: { id: groupIds }, include: groupInclude });

  return (mail) => {
    const { groupId, registrationId } = mailFacts.parse(mail.facts);
    if (groupId) {
      const group = groups.find(({ id, payerId }) => id === groupId && payerId === mail.personId);
      return group ? { group, rows: rows.filter((row) => row.groupId === groupId) } : null;
    }
    const row = rows.find(({ id, personId }) => (registrationId ? id === registrationId : personId === mail.personId));
    return row && addresseeOf(row).id === mail.personId ? alone(row) : null;
  };
}

/** Without `names`, the amount stays as it was written, since it is what was paid or got back on that occasion. */
function holdsIf(isTrue: (billing: Billing) => unknown, names?: "balance" | "paid"): MailCheck {
  return async (tx, mails, conference) => {
    const billingFor = await readBillings(tx, mails);
    const settings = await readRegistrationSettings(conference.id, tx);
    const entryOf = (mail: Mail): string | undefined => mailFacts.parse(mail.facts).entryId;
    const corrections = await tx.ledgerEntry.findMany({
      where: { correctsId: { in: mails.flatMap((mail) => entryOf(mail) ?? []) } },
    });
    return (mail) => {
      const billing = billingFor(mail);
      if (!billing) return NOT_CONCERNED;
      if (!isTrue(billing) || corrections.some(({ correctsId }) => correctsId === entryOf(mail))) return NO_LONGER_TRUE;
      const { amount, ...values } = noticeValues(
        { conference, settings },
        billing,
        names === "paid" ? sumsOf(billing).paid : undefined,
      );
      return { values: { ...values, ...(names && { amount }) } };
    };
  };
}

const whileRow = (isTrue: (row: RegistrationRow) => unknown): MailCheck =>
  holdsIf(({ rows }) => rows.some(isTrue), "balance");
const whileStatus = (wanted: RegistrationStatus): MailCheck => whileRow(({ status }) => status === wanted);
const isActive = ({ status }: RegistrationRow): boolean => ACTIVE.includes(status);
const always = holdsIf(() => true);
/** Someone who has since joined a group has only a share of its money, which is not theirs to read. */
const isPayer = ({ group, rows }: Billing): boolean => group !== null || !rows[0].groupId;

const checkCertificates: MailCheck = async (tx, mails, conference) => {
  const billingFor = await readBillings(tx, mails);
  const idOf = (mail: Mail): string | undefined => billingFor(mail)?.rows[0]?.id;
  const valid = await tx.certificate.findMany({
    where: { revokedAt: null, registrationId: { in: mails.flatMap((mail) => idOf(mail) ?? []) } },
    select: { code: true, registrationId: true, name: true },
    orderBy: { submissionId: "asc" },
  });
  return (mail) => {
    const id = idOf(mail);
    const own = valid.filter(({ registrationId }) => registrationId === id);
    const certificates = own.map(({ code }) => certificateLink(conference, code)).join("\n");
    return own[0] ? { values: { certificates, name: own[0].name } } : NO_LONGER_TRUE;
  };
};

export const checkRegistrationMail = mailChecker<"registration">({
  "registration.mails.confirmed": whileStatus("confirmed"),
  "registration.mails.held": whileRow(
    ({ status, groupId, paymentPending }) => status === "held" && !groupId && !paymentPending,
  ),
  "registration.mails.pending": whileStatus("pending"),
  "registration.mails.waiting": whileStatus("waiting"),
  "registration.mails.offered": whileStatus("offered"),
  "registration.mails.applied": whileStatus("applied"),
  "registration.mails.admitted": whileRow(({ status }) => BOOKED.includes(status)),
  "registration.mails.expired": whileStatus("expired"),
  "registration.mails.cancelled": whileStatus("cancelled"),
  "registration.mails.declined": whileStatus("cancelled"),
  "registration.mails.passedOn": whileStatus("cancelled"),
  "registration.mails.link": whileRow(isActive),
  "registration.mails.notRenewed": whileRow((row) => !isActive(row)),
  "registration.mails.repriced": whileRow((row) => isActive(row) && !row.groupId),
  "registration.mails.groupStarted": always,
  "registration.mails.group": whileRow(() => true),
  "registration.mails.groupJoined": whileRow((row) => isActive(row) && row.groupId),
  "registration.mails.groupLeft": whileRow((row) => isActive(row) && !row.groupId),
  "registration.mails.twin": whileRow((row) => isActive(row) && row.mayBeTwin),
  "registration.mails.received": always,
  "registration.mails.refunded": always,
  "registration.mails.paidLate": holdsIf(({ rows }) => rows.some(({ paidLate }) => paidLate)),
  "registration.mails.corrected": holdsIf(isPayer, "paid"),
  "registration.mails.paymentFailed": holdsIf((billing) => isPayer(billing) && isPayable(billing), "balance"),
  "registration.mails.refundFailed": always,
  "registration.mails.disputed": holdsIf((billing) => sumsOf(billing).balance > 0),
  "registration.mails.documents": always,
  "registration.mails.visa": whileRow(({ visaIssuedAt }) => visaIssuedAt),
  "registration.mails.certificates": checkCertificates,
});
