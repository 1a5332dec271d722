import type { Scope } from "@/lib/platform/access/scope";
import { allOf, holdsRole, isNotArchived, type Verdict } from "@/lib/platform/access/verdict";

export function mayEditBook(scope: Scope): Verdict {
  return holdsRole(scope, ["organizer", "chair"], "errors.teamOnly");
}

/** An archive's book can be read and exported, but stays as it was. */
export function mayChangeBook(scope: Scope): Verdict {
  return allOf(mayEditBook(scope), isNotArchived(scope));
}
