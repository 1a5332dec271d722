import type { Scope } from "@/lib/access/scope";
import { allOf, allowIf, holdsRole, isKnown, type Verdict } from "@/lib/access/verdict";
import type { Conference } from "@/lib/db/client";
import { today } from "@/lib/time/wall-clock";

export function isRegistrationOpen(conference: Conference): boolean {
  return (
    conference.status === "public" && conference.registrationOpen && today(conference.timeZone) <= conference.endDate
  );
}

export function mayRegister(scope: Scope): Verdict {
  return allOf(isKnown(scope.actor), allowIf(isRegistrationOpen(scope.conference), "registration.closed"));
}

export function maySeeRegistrations(scope: Scope): Verdict {
  return holdsRole(scope, ["organizer", "desk"], "errors.organizersOnly");
}
