// Whom a letter is for: groups and ticked rows, perhaps narrowed. It is kept as a query string, in the page's address and with the mail.

import { z } from "zod";
import { mayMail } from "@/lib/features/mail/policy";
import { addressee, idAmong } from "@/lib/features/mail/queries/audiences";
import { authorsOfNumbers } from "@/lib/features/submissions/queries/audiences";
import { listedPeople } from "@/lib/platform/access/publication";
import { db, type Prisma } from "@/lib/platform/db/client";
import type { MailAudience, Recipient } from "@/lib/platform/manifest/manifest";

const list = z
  .string()
  .default("")
  .transform((text) => [...new Set(text.split(",").filter(Boolean))]);
const one = z.string().default("");

const addresseesInput = z.object({ to: list, people: list, submissions: list, track: one, kind: one, session: one });
export type Addressees = z.output<typeof addresseesInput>;

/** A bare word is the key of one group. */
export function readAddressees(given: string | Record<string, string | undefined>): Addressees {
  if (typeof given !== "string") return addresseesInput.parse(given);
  return addresseesInput.parse(given.includes("=") ? Object.fromEntries(new URLSearchParams(given)) : { to: given });
}

export function addresseesKey(addressees: Addressees): string {
  const given = Object.entries(addressees).map(([name, value]) => [name, String(value)]);
  return String(new URLSearchParams(given.filter(([, value]) => value)));
}

function tickedGroups({ people, submissions }: Addressees): MailAudience[] {
  const ofPeople: MailAudience = {
    key: "",
    label: "mail.write.ticked",
    allowed: mayMail,
    recipients: async ({ conference }) =>
      (await db().person.findMany({ where: { ...listedPeople(conference.id), id: { in: people } }, ...addressee })).map(
        (to) => ({ to }),
      ),
  };

  return [...(people.length > 0 ? [ofPeople] : []), ...(submissions.length > 0 ? [authorsOfNumbers(submissions)] : [])];
}

function narrowing({ track, kind, session }: Addressees): Prisma.SubmissionWhereInput | undefined {
  if (!track && !kind && !session) return undefined;
  return { trackId: track || undefined, kindId: kind || undefined, slot: session ? { itemId: session } : undefined };
}

/** The authors of such submissions, and whoever chairs the track or the session. */
async function involved(conferenceId: string, addressees: Addressees, among?: string[]): Promise<Set<string>> {
  const { track, kind, session } = addressees;
  const OR: Prisma.PersonWhereInput[] = [
    { authorships: { some: { submission: { state: "submitted", ...narrowing(addressees) } } } },
  ];
  if (session) OR.push({ chairedItems: { some: { id: session } } });
  else if (track && !kind) OR.push({ roles: { some: { trackId: track } } });
  const people = await db().person.findMany({ where: { conferenceId, id: idAmong(among), OR }, select: { id: true } });
  return new Set(people.map(({ id }) => id));
}

/** One person who is in two groups. The mail is confidential only if no open group has them. */
function joined(first: Recipient, second: Recipient): Recipient {
  if (first.submissionId && second.submissionId)
    return (second.alsoAbout?.length ?? 0) > (first.alsoAbout?.length ?? 0) ? second : first;
  if (first.submissionId || second.submissionId) return first.submissionId ? second : first;
  const titles = new Set([first, second].flatMap(({ values }) => values?.titles?.split("\n") ?? []));
  return {
    ...first,
    values: { ...second.values, ...first.values, ...(titles.size > 0 && { titles: [...titles].join("\n") }) },
  };
}

/** `chosen` are the groups that `addressees.to` names. A placeholder can be used if it means the same in every group. */
export function combineAudiences(chosen: MailAudience[], addressees: Addressees): MailAudience {
  const groups = [...chosen, ...tickedGroups(addressees)];
  const [first] = groups;
  const within = narrowing(addressees);
  return {
    key: addresseesKey(addressees),
    label: "mail.write.recipients",
    allowed: mayMail,
    placeholders: first?.placeholders?.filter((name) =>
      groups.every(
        ({ placeholders, isConfidential }) => placeholders?.includes(name) && isConfidential === first.isConfidential,
      ),
    ),
    async recipients(scope, among) {
      const kept = within && (await involved(scope.conference.id, addressees, among));
      const all = new Map<string, Recipient>();
      for (const group of groups) {
        for (const recipient of await group.recipients(scope, among, within)) {
          const { id } = recipient.to;
          const earlier = all.get(id);
          if (!kept || group.isBySubmission || kept.has(id))
            all.set(id, earlier ? joined(earlier, recipient) : recipient);
        }
      }
      return [...all.values()];
    },
  };
}
