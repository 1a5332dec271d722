import { today } from "@/lib/core/time/wall-clock";
import type { Scope } from "@/lib/platform/access/scope";
import { allOf, allowIf, holdsRole, isNotArchived, type Verdict } from "@/lib/platform/access/verdict";
import type { Conference } from "@/lib/platform/db/client";

/** Whether today is no later than this day, at the conference. */
export function isInTime(conference: Conference, lastDay: string | null): boolean {
  return lastDay === null || today(conference.timeZone) <= lastDay;
}

export function isRegistrationOpen(conference: Conference): boolean {
  return conference.status === "public" && conference.registrationOpen && isInTime(conference, conference.endDate);
}

export function mayRegister(scope: Scope): Verdict {
  return allowIf(isRegistrationOpen(scope.conference), "registration.closed");
}

export function mayCancelOwn(scope: Scope, { checkedInAt }: { checkedInAt: Date | null }): Verdict {
  const isAhead = !checkedInAt && isInTime(scope.conference, scope.conference.endDate);
  return allOf(isNotArchived(scope), allowIf(isAhead, "registration.refusals.tooLate"));
}

export function maySeeRegistrations(scope: Scope): Verdict {
  return holdsRole(scope, ["organizer", "desk"], "errors.organizersOnly");
}

export function mayWorkDesk(scope: Scope): Verdict {
  return allOf(maySeeRegistrations(scope), isNotArchived(scope));
}
