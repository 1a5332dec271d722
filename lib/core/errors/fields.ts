// The kinds of value that every feature's input schemas are built from. They accept what a form sends (all text)
// as well as JSON.
import { z } from "zod";
import { cleanLine, cleanText, normaliseEmail } from "@/lib/core/text/clean";
import { isCountry } from "@/lib/core/text/countries";
import { isDay, isTimeZone, isWallClock } from "@/lib/core/time/wall-clock";

type Text = z.ZodType<string>;

const blank = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === "string" && !value.trim());

export const requiredLine = (max = 200): Text => z.string().overwrite(cleanLine).min(1).max(max);
export const line = (max = 200): Text => z.string().overwrite(cleanLine).max(max).default("");
export const requiredText = (max: number): Text => z.string().overwrite(cleanText).min(1).max(max);
export const text = (max: number): Text => z.string().overwrite(cleanText).max(max).default("");

/** An empty field means "none". */
export function orNull<Value>(schema: z.ZodType<Value>): z.ZodType<Value | null> {
  return z.preprocess((value) => (blank(value) ? null : value), schema.nullable()).default(null);
}

export function wholeNumber(min: number, max: number): z.ZodType<number> {
  const fromText = (value: unknown): unknown =>
    blank(value) ? undefined : typeof value === "string" ? Number(value) : value;
  return z.preprocess(fromText, z.number().int().min(min).max(max));
}

/** A list, or the lines of a text area. */
export function lines(maxItems: number, maxLength = 200): z.ZodType<string[]> {
  const split = (value: unknown): unknown =>
    typeof value === "string" ? value.split("\n").filter((item) => item.trim()) : value;
  return z.preprocess(split, z.array(requiredLine(maxLength)).max(maxItems)).default([]);
}

/** An unticked box is not sent at all. */
export const checkbox = z.preprocess((value) => value === true || value === "on", z.boolean()).default(false);
export const id = z.string().regex(/^[\w-]{1,64}$/, "errors.choose");
export const ids = z.array(id).max(20_000).default([]);
export const version = wholeNumber(0, 2 ** 31 - 1);

export const email = z
  .string()
  .overwrite(normaliseEmail)
  .min(1)
  .max(254)
  .regex(/^[^\s@"<>(),;:\\]+@[^\s@"<>(),;:\\]+\.[^\s@"<>(),;:\\.]+$/, "errors.email");
export const webAddress = z.url({ protocol: /^https?$/, error: "errors.url" }).max(2000);
export const country = z.string().trim().toUpperCase().refine(isCountry, "errors.country");
export const day = z.string().refine(isDay, "errors.day");
export const clock = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, "errors.clock");
export const wallClock = z.string().refine(isWallClock, "errors.wallClock");
export const timeZone = z.string().trim().refine(isTimeZone, "errors.timeZone");

/** The state of a list, read leniently from a URL. */
export const listQuery = z.object({
  q: line(200).catch(""),
  page: wholeNumber(1, 1_000_000).catch(1),
});
