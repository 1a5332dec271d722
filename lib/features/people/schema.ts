import { z } from "zod";
import { country, email, id, line, orNull, requiredLine } from "@/lib/core/errors/fields";
import { fold } from "@/lib/core/text/clean";
import type { Person, Prisma } from "@/lib/platform/db/client";
import { escapeLike, searchWords } from "@/lib/platform/db/search";

export type { Person };

/** ISO 7064 MOD 11-2 over the first fifteen digits. */
function checkCharacter(digits: string): string {
  const total = [...digits].reduce((sum, digit) => (sum + Number(digit)) * 2, 0);
  return "0123456789X".charAt((12 - (total % 11)) % 11);
}

/** An ORCID iD, bare or as its web address, kept as 0000-0002-1825-0097. */
export const orcid = z
  .string()
  .transform((text) => text.replace(/^\s*(https?:\/\/)?(www\.)?orcid\.org\/|[\s/\p{Pd}]/giu, "").toUpperCase())
  .refine((id) => /^\d{15}[\dX]$/.test(id) && checkCharacter(id.slice(0, 15)) === id.at(-1), "people.badOrcid")
  .transform((id) => id.replace(/(.{4})(?!$)/g, "$1-"));

export const names = { givenName: line(), familyName: requiredLine(), affiliation: line(300) };

/** What a profile and a conference's record of a person have in common. */
export const particulars = {
  ...names,
  filingName: orNull(requiredLine()),
  country: orNull(country),
  orcid: orNull(orcid),
};

export const ROLES = ["reviewer", "trackChair", "chair", "organizer", "desk"] as const;

export const roleInput = z.object({ role: z.enum(ROLES), trackId: orNull(id) });
export const memberInput = roleInput.extend({ ...names, email });

/** As `compareNames` orders them. */
export function inIndexOrder(way: Prisma.SortOrder = "asc"): Prisma.PersonOrderByWithRelationInput[] {
  return [{ filingKey: way }, { id: way }];
}

/** Each word is in the name or the affiliation, whatever the accents. */
export function peopleMatching(search: string, { byAddress = false } = {}): Prisma.PersonWhereInput[] {
  return searchWords(fold(search)).map((word) => {
    const holdsWord = { contains: escapeLike(word) };
    return { OR: [{ searchText: holdsWord }, ...(byAddress ? [{ email: holdsWord }] : [])] };
  });
}

export const listed = z.object({ ...names, email });

export type Listed = z.output<typeof listed>;

type Details = Pick<Person, "email" | "affiliation" | "country" | "orcid" | "editorPosition">;

/** The kept record wins; the duplicate only fills its gaps. */
export function mergedDetails(kept: Person, duplicate: Person): Details {
  return {
    email: kept.email ?? duplicate.email,
    affiliation: kept.affiliation || duplicate.affiliation,
    country: kept.country ?? duplicate.country,
    orcid: kept.orcid ?? duplicate.orcid,
    editorPosition: kept.editorPosition ?? duplicate.editorPosition,
  };
}
