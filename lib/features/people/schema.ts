import { z } from "zod";
import { country, email, id, line, orNull, requiredLine } from "@/lib/core/errors/fields";
import { orcid } from "./orcid";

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
