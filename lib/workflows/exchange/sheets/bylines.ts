// A row's authors against those that a submission has.

import { invalidFields } from "@/lib/core/errors/refusal";
import { fold } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import type { ImportedPerson } from "@/lib/features/people/commands/people-index";
import { type AuthorInput, checkAddresses } from "@/lib/features/submissions/schema/input";
import type { Authorship, Person } from "@/lib/platform/db/client";

type Seat = Authorship & { person: Person };

export const bylineName = ({ printedName, person }: Seat): string => printedName ?? fullName(person);

/** Several in one cell, in which semicolons part the authors. */
export const affiliationsCell = (affiliations: string[]): string => affiliations.join(" / ").replaceAll(";", ",");

const words = (name: string): string =>
  fold(name)
    .split(/[\s,]+/)
    .sort()
    .join(" ");

function isSamePerson(author: ImportedPerson, seat: Seat): boolean {
  return words(fullName(author)) === words(bylineName(seat));
}

function keepsAffiliations({ affiliation }: ImportedPerson, seat: Seat): boolean {
  return !affiliation || affiliationsCell([affiliation]) === affiliationsCell(seat.affiliations);
}

export function isSameByline(authors: ImportedPerson[], seats: Seat[]): boolean {
  const fits = (seat: Seat, at: number): boolean => {
    const author = authors[at];
    if (!author || !isSamePerson(author, seat)) return false;
    return (!author.email || author.email === seat.person.email) && keepsAffiliations(author, seat);
  };
  return authors.length === seats.length && seats.every(fits);
}

/** Those who stay keep their marks, and whatever the row leaves out. */
export function newByline(authors: ImportedPerson[], seats: Seat[]): AuthorInput[] {
  const byline = authors.map((author): AuthorInput => {
    const seat =
      seats.find(({ person }) => author.email && person.email === author.email) ??
      seats.find((one) => isSamePerson(author, one));
    const { givenName, familyName } = seat && fullName(seat.person) === fullName(author) ? seat.person : author;
    return {
      ...{ givenName, familyName, key: seat?.personId ?? "", email: author.email ?? seat?.person.email ?? null },
      affiliations: seat && keepsAffiliations(author, seat) ? seat.affiliations : [author.affiliation].filter(Boolean),
      isPresenter: seat?.isPresenter ?? false,
      isContact: seat?.isContact ?? false,
    };
  });
  const problems = checkAddresses(byline);
  if (Object.keys(problems).length > 0) throw invalidFields(problems);
  for (const mark of ["isPresenter", "isContact"] as const)
    if (byline[0] && !byline.some((author) => author[mark])) byline[0][mark] = true;
  return byline;
}
