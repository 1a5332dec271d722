import { Refusal, type RefusalKind } from "@/lib/core/errors/refusal";
import type { MessageKey, MessageValues, Phrase } from "@/lib/core/i18n/translate";
import { type Actor, isOperator } from "./actor";
import { hasRole, type Role, type Scope } from "./scope";

/** A policy's answer: yes, or no with a reason fit to show. */
export type Verdict = { ok: true } | { ok: false; kind: RefusalKind; reason: Phrase };

export const ALLOW: Verdict = { ok: true };

export function allowIf(condition: boolean, key: MessageKey, values?: MessageValues): Verdict {
  return condition ? ALLOW : { ok: false, kind: "forbidden", reason: { key, values } };
}

/** The first refusal, if there is one. */
export function allOf(...verdicts: Verdict[]): Verdict {
  return verdicts.find((verdict) => !verdict.ok) ?? ALLOW;
}

export function demand(verdict: Verdict): void {
  if (!verdict.ok) throw new Refusal(verdict.kind, verdict.reason);
}

export function isKnown(actor: Actor): Verdict {
  return actor.kind === "anonymous" ? { ok: false, kind: "unauthenticated", reason: { key: "errors.signIn" } } : ALLOW;
}

export function mayOperate(actor: Actor): Verdict {
  return allOf(isKnown(actor), allowIf(isOperator(actor), "errors.adminsOnly"));
}

export function holdsRole(scope: Scope, roles: Role[], key: MessageKey): Verdict {
  return allOf(isKnown(scope.actor), allowIf(hasRole(scope, ...roles), key));
}

export function mayOrganize(scope: Scope): Verdict {
  return holdsRole(scope, ["organizer"], "errors.organizersOnly");
}

/** Lets in to the pages under /manage, each of which then asks its own question. */
export function mayManage(scope: Scope): Verdict {
  return holdsRole(scope, ["organizer", "chair", "trackChair", "desk"], "errors.teamOnly");
}

export function isNotArchived(scope: Scope): Verdict {
  return allowIf(scope.conference.status !== "archived", "errors.archived");
}
