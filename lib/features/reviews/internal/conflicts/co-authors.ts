// Whom reviewers have published with, by the lists that they gave. Names can mislead, so this only suggests.

import { fold } from "@/lib/core/text/clean";
import { groupBy } from "@/lib/core/text/group-by";
import type { Named } from "@/lib/core/text/names";
import { mayBeSameName } from "@/lib/core/text/same-name";
import type { Tx } from "@/lib/platform/db/client";

const RECENT_YEARS = 5;
/** The members of a large collaboration need not know each other. */
const MOST_AUTHORS = 25;

/** One part is enough to look a name up, since lists often drop a second family name or a particle. */
const partsOf = (familyName: string): string[] =>
  (fold(familyName).match(/[\p{L}\p{N}]+/gu) ?? []).filter((part, _, all) => all.length === 1 || part.length > 2);

/** Gives, for an author, the reviewers who have a recent or undated publication with someone of that name. */
export async function coAuthorFinder(tx: Tx, reviewerIds: string[]): Promise<(author: Named) => string[]> {
  const works = await tx.publication.findMany({
    where: {
      reviewerId: { in: reviewerIds },
      OR: [{ year: null }, { year: { gte: new Date().getUTCFullYear() - RECENT_YEARS } }],
    },
    select: { reviewerId: true, authors: true },
  });
  const names = works.flatMap(({ reviewerId, authors }) =>
    (authors.length > MOST_AUTHORS ? [] : authors).flatMap((listed) => {
      const [familyName = "", givenName = ""] = listed.split(/, ?/);
      return givenName ? partsOf(familyName).map((part) => ({ part, reviewerId, givenName, familyName })) : [];
    }),
  );
  const byPart = groupBy(names, ({ part }) => part);
  const firstOf = ({ givenName }: Named): Named => ({ givenName: givenName.split(/[\s.]+/)[0] ?? "", familyName: "" });
  const surnameOf = ({ familyName }: Named): Named => ({ givenName: "", familyName });
  return (author) =>
    partsOf(author.familyName)
      .flatMap((part) => byPart.get(part) ?? [])
      .filter(
        (listed) =>
          author.givenName !== "" && [firstOf, surnameOf].every((part) => mayBeSameName(part(listed), part(author))),
      )
      .map(({ reviewerId }) => reviewerId);
}
