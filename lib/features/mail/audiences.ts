// Who can be written to, and who is reminded of a deadline.

import { plainLine } from "@/lib/core/markup/html";
import type { Audience, Recipient, Reminder } from "@/lib/features/conferences/agenda-types";
import { PRESENTING } from "@/lib/features/registration/presenters";
import { REVIEWING_ROLES } from "@/lib/features/reviews/policy";
import { barredFor } from "@/lib/platform/access/involvement";
import { holdsRole } from "@/lib/platform/access/verdict";
import { db, type Prisma } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { mayMail } from "./policy";

const addressee = { select: { id: true, givenName: true, familyName: true, email: true } } as const;

type Work = { id: string; title: string };

/** One recipient for each person, however many submissions they have to do with. */
function byPerson(pairs: [Recipient["to"], Work][], confidential = false): Recipient[] {
  const people = new Map<string, { to: Recipient["to"]; works: Map<string, string> }>();
  for (const [to, { id, title }] of pairs) {
    const entry = people.get(to.id) ?? { to, works: new Map<string, string>() };
    people.set(to.id, entry);
    entry.works.set(id, title);
  }
  return [...people.values()].map(({ to, works }) => {
    const [submissionId, ...alsoAbout] = confidential ? works.keys() : [];
    return { to, submissionId, alsoAbout, values: { titles: [...works.values()].map(plainLine).join("\n") } };
  });
}

async function authorsOf(where: Prisma.SubmissionWhereInput): Promise<Recipient[]> {
  const submissions = await db().submission.findMany({
    where,
    select: { id: true, title: true, authors: { select: { person: addressee } } },
    orderBy: { number: "asc" },
  });
  return byPerson(submissions.flatMap((work) => work.authors.map(({ person }) => [person, work])));
}

/** Only those who began a draft: its co-authors may not know of it yet. */
async function draftOwners(conferenceId: string): Promise<Recipient[]> {
  const drafts = await db().submission.findMany({
    where: { conferenceId, state: "draft" },
    select: { id: true, title: true, submitter: addressee },
    orderBy: { number: "asc" },
  });
  return byPerson(drafts.flatMap((work) => (work.submitter ? [[work.submitter, work]] : [])));
}

async function lateReviewers(submission: Prisma.SubmissionWhereInput): Promise<Recipient[]> {
  const reviews = await db().review.findMany({
    where: {
      submittedAt: null,
      OR: [{ isExternal: true }, { reviewer: { roles: { some: { role: { in: REVIEWING_ROLES } } } } }],
      submission: {
        ...submission,
        state: "submitted",
        OR: [{ releasedDecision: null }, { releasedDecision: "revision" }],
      },
    },
    select: { reviewer: addressee, submission: { select: { id: true, title: true } } },
    orderBy: { submission: { number: "asc" } },
  });
  return byPerson(
    reviews.map((review) => [review.reviewer, review.submission]),
    true,
  );
}

type GroupKey = "reviewers" | "team" | "committees" | "attendees" | "unregisteredPresenters";

function peopleGroup(key: GroupKey, where: Prisma.PersonWhereInput): Audience {
  return {
    key,
    label: `mail.audiences.${key}`,
    allowed: mayMail,
    recipients: async ({ conference }) =>
      (await db().person.findMany({ where: { conferenceId: conference.id, ...where }, ...addressee })).map((to) => ({
        to,
      })),
  };
}

function authorGroup(key: "authors" | "accepted" | "rejected" | "waitlisted"): Audience {
  const releasedDecision = key === "authors" ? undefined : key;
  return {
    key,
    label: `mail.audiences.${key}`,
    placeholders: ["titles"],
    allowed: mayMail,
    recipients: ({ conference }) => authorsOf({ conferenceId: conference.id, state: "submitted", releasedDecision }),
  };
}

export const AUDIENCES: Audience[] = [
  ...(["authors", "accepted", "waitlisted", "rejected"] as const).map(authorGroup),
  {
    key: "drafts",
    label: "mail.audiences.drafts",
    allowed: mayMail,
    // A draft's title is its authors' own business.
    recipients: async ({ conference }) => (await draftOwners(conference.id)).map(({ to }) => ({ to })),
  },
  peopleGroup("reviewers", { roles: { some: { role: "reviewer" } } }),
  {
    key: "lateReviewers",
    label: "mail.audiences.lateReviewers",
    placeholders: ["titles"],
    allowed: (scope) => holdsRole(scope, ["chair"], "errors.teamOnly"),
    recipients: (scope) => lateReviewers({ conferenceId: scope.conference.id, NOT: barredFor(scope.personIds) }),
  },
  peopleGroup("attendees", { registration: { status: "confirmed" } }),
  peopleGroup("unregisteredPresenters", {
    authorships: { some: PRESENTING },
    NOT: { registration: { status: "confirmed" } },
  }),
  peopleGroup("committees", { memberships: { some: {} } }),
  peopleGroup("team", { roles: { some: { role: { not: "reviewer" } } } }),
];

function linked(recipients: Recipient[], path: string): Recipient[] {
  return recipients.map((recipient) => ({ ...recipient, values: { ...recipient.values, link: absoluteUrl(path) } }));
}

export const REMINDERS: Reminder[] = [
  {
    template: "mail.mails.draftReminder",
    due: (conference) => (conference.callOpen ? conference.submissionDeadline : null),
    recipients: async ({ id, slug }) =>
      linked(
        (await draftOwners(id)).map(({ to }) => ({ to })),
        `/c/${slug}/me`,
      ),
  },
  {
    template: "mail.mails.reviewReminder",
    due: (conference) => conference.reviewDeadline,
    recipients: async ({ id, slug }) => linked(await lateReviewers({ conferenceId: id }), `/c/${slug}/review`),
  },
  {
    template: "mail.mails.finalReminder",
    due: (conference) => conference.finalDeadline,
    async recipients({ id: conferenceId, slug }) {
      // A reminder must not break the news of an acceptance that still waits in the outbox.
      const held = await db().mail.findMany({
        where: { conferenceId, status: "held", submissionId: { not: null } },
        select: { submissionId: true },
      });
      const id = { notIn: held.flatMap(({ submissionId }) => submissionId ?? []) };
      const awaited = { state: "submitted", releasedDecision: "accepted", finalAt: null } as const;
      const authors = await authorsOf({ conferenceId, id, ...awaited });
      return linked(authors, `/c/${slug}/me`);
    },
  },
];
