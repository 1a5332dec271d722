import { invalidField } from "@/lib/core/errors/refusal";
import type { Cell } from "@/lib/core/sheets/grid";
import { fold } from "@/lib/core/text/clean";

/** These say whom or what a row is about, and may be spelled in several ways. */
const IDENTIFYING = ["givenName", "familyName", "secondFamilyName", "name", "email", "number", "title", "authors"];

/** Whoever fills in a form twice means to correct it, so a repeated row that says something else must not be passed over. */
export class RepeatedRows {
  private readonly first = new Map<string, Record<string, Cell | undefined>>();

  has(key: string): boolean {
    return this.first.has(key);
  }

  /** Whether an earlier row said all that this one says. Refuses a row that differs from it. */
  isRepeat(key: string, values: Record<string, Cell | undefined>): boolean {
    const earlier = this.first.get(key);
    if (!earlier) this.first.set(key, values);
    const said = (cell: Cell | undefined): string => fold(String(cell ?? ""));
    const field =
      earlier &&
      Object.keys(values).find(
        (name) => !IDENTIFYING.includes(name) && ![said(earlier[name]), ""].includes(said(values[name])),
      );
    if (field) throw invalidField(field, "imports.problems.repeatedDiffers");
    return earlier !== undefined;
  }
}
