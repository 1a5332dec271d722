import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import { fold } from "@/lib/core/text/clean";
import { fullName, type Named } from "@/lib/core/text/names";
import { changePerson, deletePeople } from "@/lib/features/people/commands/changes";
import { findOrCreatePerson } from "@/lib/features/people/commands/records";
import type { Person, Submission, Tx } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";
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

async function resolve(
  tx: Tx,
  conferenceId: string,
  author: AuthorInput,
  index: number,
  seat: Seat | undefined,
): Promise<Person> {
  const { givenName, familyName, email } = author;
  if (seat && seat.person.email === email && (seat.printedName ?? fullName(seat.person)) === fullName(author))
    return seat.person;
  const owner = email ? await tx.person.findUnique({ where: { conferenceId_email: { conferenceId, email } } }) : null;
  if (seat && (!owner || owner.id === seat.person.id) && (await belongsToOneByline(tx, seat.person.id))) {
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

/** Replaces the byline, in the order given. Returns the authors who have not heard of this submission yet. */
export async function writeAuthors(
  tx: Tx,
  { id: submissionId, conferenceId }: Submission,
  authors: AuthorInput[],
): Promise<Person[]> {
  const before = await tx.authorship.findMany({ where: { submissionId }, include: { person: true } });
  const unclaimed = new Set(before);
  const people: Person[] = [];
  for (const [index, author] of authors.entries()) {
    const isTheirs = ({ person }: Seat): boolean =>
      author.email ? person.email === author.email : fullName(person) === fullName(author);
    const seat = [...unclaimed].find(({ personId }) => personId === author.key) ?? [...unclaimed].find(isTheirs);
    if (seat) unclaimed.delete(seat);
    const person = await resolve(tx, conferenceId, author, index, seat);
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
  return people.filter(({ email }) => !before.some(({ person }) => person.email === email));
}

/** One of two places on an author list would be lost. */
export async function refuseSharedByline(tx: Tx, { keptId, duplicateId }: Events["peopleMerging"]): Promise<void> {
  const coWritten = await tx.submission.findFirst({
    where: { AND: [keptId, duplicateId].map((personId) => ({ authors: { some: { personId } } })) },
    select: { number: true },
  });
  if (coWritten) throw notPossible("people.merge.bothAuthors", coWritten);
}

export async function refuseKindInUse(tx: Tx, { kindId }: Events["kindRemoving"]): Promise<void> {
  if (await tx.submission.count({ where: { OR: [{ kindId }, { decidedKindId: kindId }] } }))
    throw notPossible("conferences.lists.kinds.inUse");
}
