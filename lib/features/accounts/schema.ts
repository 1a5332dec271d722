import { z } from "zod";
import { checkbox, email, orNull, requiredLine, timeZone } from "@/lib/core/errors/fields";
import { LOCALES } from "@/lib/core/i18n/locales";
import { names, particulars } from "@/lib/features/people/schema";

export const newPassword = z.string().min(12).max(128);

export const welcomeInput = z.object({ ...names, password: orNull(newPassword) });
export const profileInput = z.object({
  ...particulars,
  locale: orNull(z.enum(LOCALES)),
  timeZone: orNull(timeZone),
  updateConferences: checkbox,
});
export const addressInput = z.object({ email });
export const codeInput = z.object({ code: requiredLine(64) });
export const currentPasswordInput = z.object({ current: z.string().max(1024).default("") });
export const passwordChangeInput = currentPasswordInput.extend({ password: newPassword, keepTokens: checkbox });
export const passwordResetInput = z.object({ token: z.string(), password: newPassword });
export const firstAdminInput = z.object({ ...names, token: z.string(), email, password: newPassword });
export const passwordSignInInput = z.object({ email, password: z.string().min(1).max(1024) });
export const linkRequestInput = z.object({ email, next: z.unknown().optional() });

/** Where to go after signing in: a path of ours, never another site. */
export function localPath(wanted: unknown, fallback = "/home"): string {
  return typeof wanted === "string" && /^\/(?![/\\])[\x21-\x7e]{0,500}$/.test(wanted) ? wanted : fallback;
}
