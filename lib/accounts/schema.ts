import { z } from "zod";
import { email, line, orNull, requiredLine } from "@/lib/errors/fields";

export const newPassword = z.string().min(12).max(128);

const names = { givenName: line(), familyName: requiredLine(), affiliation: line(300) };

export const profileInput = z.object({ ...names, password: orNull(newPassword) });
export const firstAdminInput = z.object({ ...names, token: z.string(), email, password: newPassword });
export const passwordSignInInput = z.object({ email, password: z.string().min(1).max(1024) });
export const linkRequestInput = z.object({ email, next: z.unknown().optional() });

/** Where to go after signing in: a path of ours, never another site. */
export function localPath(wanted: unknown, fallback = "/home"): string {
  return typeof wanted === "string" && /^\/(?![/\\])[\x21-\x7e]{0,500}$/.test(wanted) ? wanted : fallback;
}
