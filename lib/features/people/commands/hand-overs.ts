import { z } from "zod";
import { checkbox } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { orNotFound, refuseIfStale } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { queueMail } from "@/lib/features/mail/commands/compose";
import { assertAllowed, mayOperate } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { HandOver, Person, Tx } from "@/lib/platform/db/client";
import { transact } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { mayEditPeople } from "../policy";
import { getPerson } from "../queries/directory";
import { needsConsent } from "../queries/hand-overs";
import { NOBODY } from "./changes";
// Moving a person's rights from one account to another takes the consent of the first, or an administrator.

export type HandOverWish = { email: string | null; keptId?: string };

/** Most of an address is left out, since the mail may reach a stranger at an address that was mistyped. */
function masked(email: string | null): string {
  return email?.replace(/^(.{1,2})[^@]*/, "$1…") ?? NOBODY;
}

/** Says whether the change may be made now. If not, the owner has been asked. */
export async function mayHandOverNow(
  tx: Tx,
  scope: Scope,
  person: Person,
  wish: HandOverWish,
  input: unknown,
): Promise<boolean> {
  const { isLost } = parseInput(z.object({ isLost: checkbox }), input);
  if (isLost) assertAllowed(mayOperate(scope.actor));
  if (isLost || !(await needsConsent(tx, scope, person, wish.email))) return true;

  const { conference } = scope;
  const sender = scope.actor.kind === "user" ? fullName(scope.actor) : "";
  await tx.handOver.deleteMany({ where: { personId: person.id } });
  await tx.handOver.create({ data: { personId: person.id, ...wish, requestedBy: sender } });
  const values = { sender, address: wish.email ?? NOBODY, link: absoluteUrl(`/c/${conference.slug}/me`) };
  await queueMail(tx, {
    template: "people.mails.consentWanted",
    conference,
    to: person,
    values,
    supersedeKey: `hand-over ${person.id}`,
  });
  await logChange(tx, scope, "people.audit.consentWanted", {
    subject: `${fullName(person)}: ${person.email} → ${values.address}`,
  });
  return false;
}

/** For every change of the address that acts as a person, unless the owner made it. */
export async function tellOldAddress(tx: Tx, scope: Scope, person: Person, email: string | null): Promise<void> {
  if (!person.email || person.email === email || scope.personIds.includes(person.id)) return;
  const { actor, conference } = scope;
  const { id: _, ...to } = person;
  const values = { sender: actor.kind === "user" ? fullName(actor) : conference.name, address: masked(email) };
  await queueMail(tx, { template: "people.mails.addressChanged", conference, to, values });
}

/** Removes the request, and returns it. Only the account that acts as the person can answer it. */
export async function takeHandOver(tx: Tx, scope: Scope, id: string): Promise<HandOver & { person: Person }> {
  const request = orNotFound(
    await tx.handOver.findFirst({
      where: { id: String(id), personId: { in: scope.personIds } },
      include: { person: true },
    }),
  );
  refuseIfStale(await tx.handOver.deleteMany({ where: { id: request.id } }));
  return request;
}

export async function cancelHandOver(scope: Scope, personId: string): Promise<void> {
  assertAllowed(mayEditPeople(scope));
  const person = await getPerson(scope, personId);
  await transact(async (tx) => {
    await tx.handOver.deleteMany({ where: { personId: person.id } });
    await logChange(tx, scope, "people.audit.consentCancelled", { subject: fullName(person) });
  });
}

/** A request was made for the address that the person had, and for the record that was to stay as it was then. */
export async function dropOutdatedHandOvers(tx: Tx, { before, after }: Events["personChanged"]): Promise<void> {
  if (before.email !== after.email || before.id !== after.id)
    await tx.handOver.deleteMany({ where: { OR: [{ personId: before.id }, { keptId: before.id }] } });
}
