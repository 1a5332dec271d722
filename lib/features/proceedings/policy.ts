import { allOf, holdsRole, isNotArchived, type Permission } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";

export function mayEditBook(scope: Scope): Permission {
  return holdsRole(scope, ["organizer", "chair"], "errors.teamOnly");
}

/** An archive's book can be read and exported, but stays as it was. */
export function mayChangeBook(scope: Scope): Permission {
  return allOf(mayEditBook(scope), isNotArchived(scope));
}
