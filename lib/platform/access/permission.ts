import { Refusal, type RefusalKind } from "@/lib/core/errors/refusal";
import type { MessageKey, MessageValues, Phrase } from "@/lib/core/i18n/translate";
import { type Actor, isOperator } from "./actor";
import { hasRole, type Role, type Scope } from "./scope";

/** A policy's answer: yes, or no with a reason fit to show. */
export type Permission = { ok: true } | { ok: false; kind: RefusalKind; reason: Phrase };

export const ALLOW: Permission = { ok: true };

export function allowIf(condition: boolean, key: MessageKey, values?: MessageValues): Permission {
  return condition ? ALLOW : { ok: false, kind: "forbidden", reason: { key, values } };
}

/** The first refusal, if there is one. */
export function allOf(...permissions: Permission[]): Permission {
  return permissions.find((permission) => !permission.ok) ?? ALLOW;
}

export function assertAllowed(permission: Permission): void {
  if (!permission.ok) throw new Refusal(permission.kind, permission.reason);
}

export function isSignedIn(actor: Actor): Permission {
  return actor.kind === "anonymous" ? { ok: false, kind: "unauthenticated", reason: { key: "errors.signIn" } } : ALLOW;
}

/** For pages about reviews and money, which end a sign-in sooner than the rest. */
export function hasRecentSignIn(actor: Actor): Permission {
  return actor.kind === "user" && actor.isSignInOld
    ? { ok: false, kind: "unauthenticated", reason: { key: "errors.signInAgain" } }
    : ALLOW;
}

export function mayOperate(actor: Actor): Permission {
  return allOf(
    isSignedIn(actor),
    allowIf(
      isOperator(actor),
      actor.kind === "user" && actor.isAdminSuspended ? "errors.needsSecondFactor" : "errors.adminsOnly",
    ),
  );
}

export function holdsRole(scope: Scope, roles: Role[], key: MessageKey): Permission {
  const isSuspended = roles.some((role) => scope.suspendedRoles.includes(role));
  return allOf(
    isSignedIn(scope.actor),
    allowIf(hasRole(scope, ...roles), isSuspended ? "errors.needsSecondFactor" : key),
  );
}

export function mayOrganize(scope: Scope): Permission {
  return holdsRole(scope, ["organizer"], "errors.organizersOnly");
}

/** Lets in to the pages under /manage, each of which then asks its own question. */
export function mayManage(scope: Scope): Permission {
  return holdsRole(scope, ["organizer", "chair", "trackChair", "desk"], "errors.teamOnly");
}

export function isNotArchived(scope: Scope): Permission {
  return allowIf(scope.conference.status !== "archived", "errors.archived");
}

export const REVIEWING_ROLES: Role[] = ["reviewer", "chair", "trackChair"];

export function mayReview(scope: Scope): Permission {
  return holdsRole(scope, REVIEWING_ROLES, "reviews.reviewersOnly");
}
