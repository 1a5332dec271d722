import { z } from "zod";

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
