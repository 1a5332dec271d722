import { today } from "@/lib/core/time/wall-clock";
import { allOf, allowIf, holdsRole, isNotArchived, type Permission } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import type { Conference } from "@/lib/platform/db/client";
import type { LockedRegistrations } from "./schema/rows";

/** Whether today is no later than this day, at the conference. */
export function isOnOrBefore(conference: Conference, lastDay: string | null): boolean {
  return lastDay === null || today(conference.timeZone) <= lastDay;
}

export function isRegistrationOpen(conference: Conference): boolean {
  return conference.status === "public" && conference.registrationOpen && isOnOrBefore(conference, conference.endDate);
}

export function mayRegister(scope: Scope): Permission {
  return allowIf(isRegistrationOpen(scope.conference), "registration.closed");
}

export function mayCancelOwn(scope: Scope, { checkedInAt }: { checkedInAt: Date | null }): Permission {
  const isAhead = !checkedInAt && isOnOrBefore(scope.conference, scope.conference.endDate);
  return allOf(isNotArchived(scope), allowIf(isAhead, "registration.refusals.tooLate"));
}

export function maySeeRegistrations(scope: Scope): Permission {
  return holdsRole(scope, ["organizer", "desk"], "errors.organizersOnly");
}

export function mayWorkDesk(scope: Scope): Permission {
  return allOf(maySeeRegistrations(scope), isNotArchived(scope));
}

/** A seat that organizers gave to this very person, by admission or by a hidden category, is theirs to pass on. */
export function mayPassSeat(
  { conference, settings }: Pick<LockedRegistrations, "conference" | "settings">,
  { checkedInAt }: { checkedInAt: Date | null },
  category: { isHidden: boolean } | null,
): Permission {
  const isAhead = !checkedInAt && conference.status !== "archived" && isOnOrBefore(conference, conference.endDate);
  return allOf(
    allowIf(isAhead, "registration.refusals.tooLate"),
    allowIf(!settings.byApplication && !category?.isHidden, "registration.refusals.personalSeat"),
  );
}
