import type { Scope } from "@/lib/access/scope";
import { holdsRole, type Verdict } from "@/lib/access/verdict";

export function mayEditProgramme(scope: Scope): Verdict {
  return holdsRole(scope, ["organizer", "chair"], "errors.teamOnly");
}
