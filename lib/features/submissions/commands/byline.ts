import { invalidField } from "@/lib/core/errors/refusal";
import { fold } from "@/lib/core/text/clean";
import { fullName, type Named } from "@/lib/core/text/names";
import { changePerson, deletePeople } from "@/lib/features/people/commands/changes";
import { findOrCreatePeople, findOrCreatePerson, unlistAgain } from "@/lib/features/people/commands/records";
import type { Scope } from "@/lib/platform/access/scope";
import type { Person, Submission, Tx } from "@/lib/platform/db/client";
import { announce } from "@/lib/platform/events/events";
import { mayManageSubmissions } from "../policy/submissions";
import type { AuthorInput } from "../schema/input";

/** "A. Muñoz" and "Ana Munoz Ruiz" may be one person; "Ana Muñoz" and "Juan Muñoz" are not. */
function couldBeOnePerson(a: Named, b: Named): boolean {
  const words = (text: string): string[] => fold(text).match(/\p{L}+/gu) ?? [];
  const [wordsA, wordsB] = [words(fullName(a)), words(fullName(b))];
  const sharesSurname =
    words(a.familyName).some((word) => wordsB.includes(word)) ||
    words(b.familyName).some((word) => wordsA.includes(word));
  const initials = (person: Named): string[] => words(person.givenName).map((word) => word.charAt(0));
  const sharesInitial =
    !a.givenName ||
    !b.givenName ||
    initials(a).some((initial) =>
      wordsB.some((word) => word.startsWith(initial) && !words(a.familyName).includes(word)),
    );
  return (sharesSurname && sharesInitial) || fullName(a) === fullName(b);
}

/** A record that exists only for this one byline is its authors' to correct, or to remove. */
async function belongsToOneByline(tx: Tx, id: string): Promise<boolean> {
  const { _count, registration, speakerProfile, editorPosition, email } = await tx.person.findUniqueOrThrow({
    where: { id },
    include: { _count: true, registration: true, speakerProfile: true },
  });
  const { mails: _, authorships, ...ties } = _count;
  const hasAccount = email !== null && (await tx.userEmail.count({ where: { address: email } })) > 0;
  return (
    authorships === 1 &&
    Object.values(ties).every((count) => count === 0) &&
    !registration &&
    !speakerProfile &&
    editorPosition === null &&
    !hasAccount
  );
}

type Seat = { person: Person; printedName: string | null };

/** An invited speaker is often announced by name alone, long before the team enters the talk. */
async function announcedSpeaker(tx: Tx, conferenceId: string, author: AuthorInput): Promise<Person | null> {
  const where = { conferenceId, speakerProfile: { isNot: null }, ...(author.email && { email: null }) };
  const [speaker, another] = (await tx.person.findMany({ where })).filter((one) => isSameName(one, author));
  if (!speaker || another) return null;
  return author.email ? changePerson(tx, speaker, { email: author.email }) : speaker;
}

const isSameName = (a: Named, b: Named): boolean => fold(fullName(a)) === fold(fullName(b));

async function resolve(
  tx: Tx,
  scope: Scope,
  author: AuthorInput,
  index: number,
  seat: Seat | undefined,
): Promise<Person> {
  const { givenName, familyName, email } = author;
  const conferenceId = scope.conference.id;
  if (seat && seat.person.email === email && (seat.printedName ?? fullName(seat.person)) === fullName(author))
    return seat.person;
  const owner = email
    ? await tx.person.findUnique({ where: { conferenceId_email: { conferenceId, email }, isUnlisted: false } })
    : null;
  // Only the team's word counts, or anyone could take over a speaker's record by typing her name.
  const isFree = !owner && !(email && (await tx.person.count({ where: { conferenceId, email } })));
  const speaker = isFree && mayManageSubmissions(scope).ok && (await announcedSpeaker(tx, conferenceId, author));
  if (speaker) return speaker;
  if (seat && (isFree || owner?.id === seat.person.id) && (await belongsToOneByline(tx, seat.person.id))) {
    return changePerson(tx, seat.person, { givenName, familyName, email });
  }
  if (owner && !couldBeOnePerson(author, owner))
    throw invalidField(`authors.${index}.email`, "submissions.authors.addressIsAnothers");
  const isSameWithoutAddress = seat && !email && !seat.person.email && couldBeOnePerson(author, seat.person);
  return (
    owner ??
    (isSameWithoutAddress
      ? seat.person
      : findOrCreatePerson(tx, conferenceId, { ...author, affiliation: author.affiliations[0] }))
  );
}

/** Makes records at once for those whom the conference cannot know yet: one by one, thousands would take too long. */
async function addNewcomers(tx: Tx, { conference }: Scope, authors: AuthorInput[]): Promise<Map<AuthorInput, Person>> {
  if (authors.length === 0) return new Map();
  const OR = [{ email: { in: authors.flatMap(({ email }) => email ?? []) } }, { speakerProfile: { isNot: null } }];
  const known = await tx.person.findMany({
    where: { conferenceId: conference.id, OR },
    include: { speakerProfile: { select: { personId: true } } },
  });
  const addresses = new Set(known.flatMap(({ email }) => email ?? []));
  const speakers = known.filter(({ speakerProfile }) => speakerProfile);
  const unknown = authors.filter(
    (author) => !addresses.has(author.email ?? "") && !speakers.some((one) => isSameName(one, author)),
  );
  const details = unknown.map((author) => ({ ...author, affiliation: author.affiliations[0] }));
  const people = await findOrCreatePeople(tx, conference.id, details);
  return new Map(unknown.map((author, index) => [author, people[index] as Person]));
}

/** `newcomers` have not heard of this submission yet. They include an author whose address was corrected. */
export type BylineChange = { added: Person[]; removed: Person[]; newcomers: Person[] };

/** Replaces the byline, in the order given. */
export async function writeAuthors(
  tx: Tx,
  scope: Scope,
  { id: submissionId }: Submission,
  authors: AuthorInput[],
): Promise<BylineChange> {
  const before = await tx.authorship.findMany({ where: { submissionId }, include: { person: true } });
  const unclaimed = new Set(before);
  const seats = authors.map((author) => {
    const isTheirs = ({ person }: Seat): boolean =>
      author.email ? person.email === author.email : fullName(person) === fullName(author);
    const seat = [...unclaimed].find(({ personId }) => personId === author.key) ?? [...unclaimed].find(isTheirs);
    if (seat) unclaimed.delete(seat);
    return seat;
  });
  const newcomers = await addNewcomers(
    tx,
    scope,
    authors.filter((_, index) => !seats[index]),
  );
  const people: Person[] = [];
  for (const [index, author] of authors.entries()) {
    const person = newcomers.get(author) ?? (await resolve(tx, scope, author, index, seats[index]));
    if (people.some(({ id }) => id === person.id))
      throw invalidField(`authors.${index}.email`, "submissions.authors.listedTwice", { first: fullName(author) });
    people.push(person);
  }

  const dropped: string[] = [];
  for (const { personId } of before)
    if (!people.some(({ id }) => id === personId) && (await belongsToOneByline(tx, personId))) dropped.push(personId);
  await tx.authorship.deleteMany({ where: { submissionId } });
  await deletePeople(tx, dropped);
  await tx.authorship.createMany({
    data: authors.map((author, position) => {
      const person = people[position] as Person;
      const { affiliations, isPresenter, isContact } = author;
      return {
        submissionId,
        personId: person.id,
        position,
        affiliations,
        isPresenter,
        isContact,
        printedName: fullName(person) === fullName(author) ? null : fullName(author),
      };
    }),
  });
  const earlier = new Map(before.map(({ person }) => [person.id, person]));
  const removed = [...earlier.values()].filter(({ id }) => !people.some((person) => person.id === id));
  const personIds = removed.map(({ id }) => id).filter((id) => !dropped.includes(id));
  if (personIds.length > 0) {
    await unlistAgain(tx, personIds);
    await announce(tx, "authorsRemoved", { scope, submissionId, personIds });
  }
  return {
    removed,
    added: people.filter(({ id }) => !earlier.has(id)),
    newcomers: people.filter(({ id, email }) => earlier.get(id)?.email !== email),
  };
}

/** Deletes the records that exist only for these bylines, with the bylines. */
export async function deleteBylines(tx: Tx, submissionIds: string[]): Promise<void> {
  const where = { submissionId: { in: submissionIds } };
  const dropped: string[] = [];
  for (const { personId } of await tx.authorship.findMany({ where }))
    if (await belongsToOneByline(tx, personId)) dropped.push(personId);
  await tx.authorship.deleteMany({ where });
  await deletePeople(tx, dropped);
}
