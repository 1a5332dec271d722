import type { Scope } from "@/lib/platform/access/scope";
import { holdsRole, type Verdict } from "@/lib/platform/access/verdict";

export function mayEditProgramme(scope: Scope): Verdict {
  return holdsRole(scope, ["organizer", "chair"], "errors.teamOnly");
}
