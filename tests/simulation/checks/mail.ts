// No mail that leaves contradicts the state, or reaches someone who is no longer concerned.

import { formatMoney } from "@/lib/core/money/money";
import { db } from "@/lib/platform/db/client";
import { must } from "../model";

const RULE = "mail is true when it leaves";
const DECISION_WORDS = { accepted: "Accepted", rejected: "Rejected", waitlisted: "Waitlisted", revision: "Revision" };

const toAuthorWhile =
  (...states) =>
  ({ model, to, talk }) =>
    model.owns(to, talk) && states.includes(talk.state);
const isOpen = ({ state, released }) => state === "submitted" && (!released || released === "revision");
const isMember = ({ roles }) => roles.has("reviewer") || roles.has("chair");
const mayReview = (model, to, talk) => isMember(to) && !model.isInConflict(to, talk);
const toReviewer = ({ model, to, talks }) =>
  isMember(to) && talks.every((talk) => isOpen(talk) && mayReview(model, to, talk));
const toTeam =
  (isAccepted) =>
  ({ model, to, talk }) =>
    (to.roles.has("organizer") || to.roles.has("chair")) && model.accepted.includes(talk) === isAccepted;
const whileRegistered =
  (where) =>
  async ({ to: { email } }) =>
    (await db().registration.count({ where: { ...where, OR: [{ person: { email } }, { contact: { email } }] } })) > 0;
const whileStatus = (status) => whileRegistered({ status });
const euros = (amount: number) => formatMoney(amount, "EUR", "en");
const groupsOf = (model, to) => model.groups.filter(({ payer }) => payer === to);

/** The amount that it names came in, and was no mistake. */
async function isRealPayment({ text }) {
  const payments = await db().ledgerEntry.findMany({ where: { kind: "payment", reason: null, correction: null } });
  return payments.some(({ amount }) => text.includes(`received ${euros(-amount)}`));
}

async function isGroupState({ model, to, text }) {
  const group = groupsOf(model, to).find(({ id }) => text.includes(id));
  if (!group) return false;
  const { _sum } = await db().registration.aggregate({ where: { groupId: group.id }, _sum: { charged: true } });
  const owed = _sum.charged - group.paid;
  return owed > 0 ? text.includes(`Still to pay: ${euros(owed)}`) : !text.includes("Still to pay");
}

const always = () => true;

function isDecision({ model, to, talk, subject, text }) {
  const tells = talk.released === talk.decision && subject.includes(DECISION_WORDS[talk.released]);
  const keepsSecrets = model.secretsOf(talk).every((secret) => !text.includes(secret));
  return (
    tells &&
    keepsSecrets &&
    talk.state === "submitted" &&
    model.owns(to, talk) &&
    subject.includes("Correction") === talk.isCorrected
  );
}

function isSchedule({ model, to, talks, text }) {
  const dayOf = (talk) => Number(model.published.get(talk)?.slice(8));
  const says = (talk) =>
    new RegExp(`${talk.title}\\n${dayOf(talk) ? `Now on \\w+,? ${dayOf(talk)} ` : "No longer"}`).test(text);
  return talks.every((talk) => talk.authors[0] === to && model.accepted.includes(talk) && says(talk));
}

/** By template. A template without a rule fails the run, so that a new mail gets one. */
const IS_TRUE = {
  bulk: ({ model, to, talks }) =>
    !to.isUnsubscribed &&
    talks.length > 0 &&
    talks.every((talk) => model.accepted.includes(talk) && talk.authors.includes(to)),
  "mail.mails.moved": ({ model, subject }) => new RegExp(`: ${Number(model.startDate.slice(8))}\\b`).test(subject),
  "mail.mails.draftReminder": ({ model, to }) =>
    model.talks.some(({ state, submitter }) => state === "draft" && submitter === to),
  "mail.mails.reviewReminder": toReviewer,
  "mail.mails.finalReminder": ({ model, to, talks }) =>
    talks.every((talk) => model.accepted.includes(talk) && talk.authors.includes(to)),
  "people.mails.roleGranted": ({ to }) => to.roles.size > 0,
  "people.mails.invitation": ({ to }) => to.isInvited,
  "people.mails.consentWanted": ({ to }) => to.wish,
  "people.mails.addressGained": always,
  "people.mails.chairAdded": always,
  "people.mails.chairRemoved": always,
  "submissions.mails.abstractWanted": ({ model, to }) =>
    model.talks.some((talk) => talk.state === "draft" && model.owns(to, talk)),
  "submissions.mails.bylineChanged": toAuthorWhile("submitted"),
  "submissions.mails.removedAuthor": ({ to, talk }) => !talk?.authors.includes(to),
  "reviews.mails.deputyNamed": ({ to, talk }) => talk.state === "submitted" && talk.deputy === to,
  "reviews.mails.deputyEnded": ({ to, talk }) => talk.deputy !== to,
  "submissions.mails.receipt": toAuthorWhile("submitted"),
  "submissions.mails.finalReceipt": toAuthorWhile("submitted"),
  "submissions.mails.coAuthor": (mail) => !mail.talk || toAuthorWhile("draft", "submitted")(mail),
  "submissions.mails.withdrawn": toAuthorWhile("withdrawn"),
  "submissions.mails.reinstated": toAuthorWhile("submitted"),
  "submissions.mails.editApproved": toAuthorWhile("submitted"),
  "submissions.mails.editDeclined": toAuthorWhile("submitted"),
  "reviews.mails.decision": isDecision,
  "reviews.mails.correction": isDecision,
  "reviews.mails.assigned": toReviewer,
  "reviews.mails.assignedMany": toReviewer,
  "reviews.mails.reminder": toReviewer,
  "reviews.mails.discussed": ({ model, to, talk }) => talk.state === "submitted" && mayReview(model, to, talk),
  "reviews.mails.notNeeded": always,
  "reviews.mails.bid": ({ model, to }) => model.phases.biddingOpen && isMember(to),
  "reviews.mails.respond": (mail) =>
    mail.model.phases.responseOpen && !mail.talk.released && toAuthorWhile("submitted")(mail),
  "programme.mails.scheduled": isSchedule,
  "programme.mails.talkCancelled": toTeam(false),
  "programme.mails.talkRestored": toTeam(true),
  ...Object.fromEntries(
    ["confirmed", "held", "waiting", "offered", "expired", "cancelled"].map((status) => [
      `registration.mails.${status}`,
      whileStatus(status),
    ]),
  ),
  ...Object.fromEntries(
    ["refunded", "certificates", "documents"].map((name) => [`registration.mails.${name}`, always]),
  ),
  "registration.mails.received": isRealPayment,
  "registration.mails.paidLate": isRealPayment,
  "registration.mails.corrected": ({ model, to, text }) =>
    [to, ...groupsOf(model, to)].some(({ paid }) => text.includes(`paid ${euros(paid)}`)),
  "registration.mails.group": isGroupState,
  "registration.mails.groupStarted": ({ model, to }) => groupsOf(model, to).length > 0,
  "registration.mails.groupJoined": whileRegistered({
    groupId: { not: null },
    status: { notIn: ["cancelled", "expired"] },
  }),
  "registration.mails.groupLeft": whileRegistered({ groupId: null }),
  "registration.mails.twin": whileRegistered({ mayBeTwin: true }),
  "registration.mails.passedOn": whileStatus("cancelled"),
};

export async function checkSentMail(model, mails) {
  for (const mail of mails) {
    const { template } = await db().mail.findUniqueOrThrow({ where: { id: mail.id } });
    const what = `“${mail.subject}” to ${mail.to}`;
    if (template === "people.mails.addressChanged") {
      must(model.formerAddresses.has(mail.to), RULE, `${what}: that address was not changed`);
      continue;
    }
    const to = model.present.find(({ email }) => email === mail.to);
    must(to, RULE, `${what}: that address is nobody's now`);
    must(IS_TRUE[template], "every mail has a rule", template);
    const titles = [...new Set(`${mail.subject}\n${mail.text}`.match(/Talk \d+\.\d+/g))];
    const talks = titles.map((title) => model.talks.find(({ key }) => title.startsWith(`Talk ${key}.`)));
    must(talks.every(Boolean), RULE, `${what} names a deleted draft`);
    // Someone who no longer reviews or writes a submission knows it under the title that it had then.
    const hasTodaysTitles =
      talks.every(({ title }, at) => title === titles[at]) || /notNeeded|removedAuthor/.test(template);
    must(hasTodaysTitles, RULE, `${what} has an old title`);
    must(
      await IS_TRUE[template]({ ...mail, model, to, talks, talk: talks[0] }),
      RULE,
      `${what} is not true now:\n${mail.text}`,
    );
  }
  return mails.length;
}
