import type { MailCheck } from "@/lib/features/mail/queries/checks";
import { mailChecker, NO_LONGER_TRUE, personIdsOf } from "@/lib/features/mail/queries/checks";
import { mailFacts } from "@/lib/features/mail/schema";
import type { RoleGrant } from "@/lib/platform/db/client";
import { invitationKey, invitationLink } from "./invitations";

const checkInvitation: MailCheck = async (tx, mails) => {
  const pending = await tx.invitation.findMany({ where: { personId: { in: personIdsOf(mails) }, status: "pending" } });
  const byKey = new Map(pending.map((invitation) => [invitationKey(invitation), invitation]));
  return (mail) => {
    const invitation = byKey.get(mail.supersedeKey ?? "");
    return invitation ? { values: { link: invitationLink(invitation) } } : NO_LONGER_TRUE;
  };
};

const checkRoleGranted: MailCheck = async (tx, mails) => {
  const grants = await tx.roleGrant.findMany({ where: { personId: { in: personIdsOf(mails) } } });
  return (mail) => {
    const { role, trackId } = mailFacts.parse(mail.facts);
    const isNamed = (grant: RoleGrant): boolean => !role || (grant.role === role && grant.trackId === trackId);
    return grants.some((grant) => grant.personId === mail.personId && isNamed(grant)) ? {} : NO_LONGER_TRUE;
  };
};

const checkConsentWanted: MailCheck = async (tx, mails) => {
  const waiting = await tx.handOver.findMany({ where: { personId: { in: personIdsOf(mails) } } });
  return (mail) => (waiting.some(({ personId }) => personId === mail.personId) ? {} : NO_LONGER_TRUE);
};

/** It goes even if the change has been taken back, which is just what someone who misused it would do. */
const securityNotice: MailCheck = async () => () => ({});

export const checkPeopleMail = mailChecker<"people">({
  "people.mails.invitation": checkInvitation,
  "people.mails.invitationReminder": checkInvitation,
  "people.mails.roleGranted": checkRoleGranted,
  "people.mails.consentWanted": checkConsentWanted,
  "people.mails.addressChanged": securityNotice,
  "people.mails.addressGained": securityNotice,
  "people.mails.chairAdded": securityNotice,
  "people.mails.chairRemoved": securityNotice,
});
