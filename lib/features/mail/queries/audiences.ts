// What features build their audiences and reminders from.

import { plainLine } from "@/lib/core/markup/html";
import { db, type Prisma } from "@/lib/platform/db/client";
import type { MailAudience, Recipient } from "@/lib/platform/manifest/manifest";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { mayMail } from "../policy";

export const addressee = { select: { id: true, givenName: true, familyName: true, email: true } } as const;

export const idAmong = (among?: string[]): { in: string[] } | undefined => among && { in: among };

type Work = { id: string; title: string };

/** One recipient for each person, however many submissions they have to do with. */
export function byPerson(pairs: [Recipient["to"], Work][], confidential = false): Recipient[] {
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

export function withLink(recipients: Recipient[], path: string): Recipient[] {
  return recipients.map((recipient) => ({ ...recipient, values: { ...recipient.values, link: absoluteUrl(path) } }));
}

type GroupKey = "reviewers" | "team" | "committees" | "attendees" | "unregisteredPresenters";

export function peopleAudience(key: GroupKey, where: Prisma.PersonWhereInput): MailAudience {
  return {
    key,
    label: `mail.audiences.${key}`,
    allowed: mayMail,
    async recipients({ conference }, among) {
      const people = await db().person.findMany({
        where: { conferenceId: conference.id, id: idAmong(among), ...where },
        ...addressee,
      });
      return people.map((to) => ({ to }));
    },
  };
}
