import { holdsRole, type Permission } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";

export function mayEditProgramme(scope: Scope): Permission {
  return holdsRole(scope, ["organizer", "chair"], "errors.teamOnly");
}
