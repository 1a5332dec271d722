import { mayEditConference } from "@/lib/features/conferences/policy";
import type { Permission } from "@/lib/platform/access/permission";
import { mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";

/** The directory, the team and the invitations hold mail addresses. */
export function maySeePeople(scope: Scope): Permission {
  return mayOrganize(scope);
}

/** Who holds a role can be changed in an archive too, so that access can still be taken away. */
export function mayChangeRoles(scope: Scope): Permission {
  return mayOrganize(scope);
}

export function mayEditPeople(scope: Scope): Permission {
  return mayEditConference(scope);
}
