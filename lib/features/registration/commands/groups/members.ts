// The people in a group: added, changed, cancelled and renewed by its payer or by an organizer.

import { z } from "zod";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, invalidFields, notPossible, orNotFound, Refusal } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { mayBeSameName, shareNamePart } from "@/lib/core/text/same-name";
import { changePerson } from "@/lib/features/people/commands/changes";
import { notify } from "@/lib/features/registration/internal/notices";
import { openGroup } from "@/lib/features/registration/internal/own-registration";
import { mayCancelOwn, mayRegister } from "@/lib/features/registration/policy";
import { lookUpCode, type Visit } from "@/lib/features/registration/queries/discount-codes";
import { hasOwnAddress, mayReaddress, nameForPayer, payerName } from "@/lib/features/registration/schema/billing";
import type { Colleague } from "@/lib/features/registration/schema/input";
import {
  discountCode,
  MOST_ADDED_AT_ONCE,
  MOST_MEMBERS,
  memberInput,
  registrationInput,
} from "@/lib/features/registration/schema/input";
import {
  ACTIVE,
  type GroupRow,
  type LockedRegistrations,
  type RegistrationRow,
  registrationInclude,
} from "@/lib/features/registration/schema/rows";
import { storedEntered } from "@/lib/features/registration/schema/stored";
import { formOf } from "@/lib/features/registration/schema/stored-order";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { settleGroup } from "../apply-change";
import { cancel } from "../cancelling";
import { findColleague } from "../colleagues";
import { type Placing, placeOrder } from "../placing";
import { mentionFee, type OpenGroup, withGroup } from "./groups";

export const membersInput = z.object({
  people: z.array(memberInput).min(1).max(MOST_ADDED_AT_ONCE),
  code: discountCode.default(""),
});

/** Places a refusal's fields under the person's own. The code is one for all. */
async function under<T>(prefix: string, work: Promise<T>): Promise<T> {
  return work.catch((error: unknown) => {
    if (!(error instanceof Refusal && error.kind === "invalid")) throw error;
    const fields = Object.entries(error.fields).map(([path, problem]) => [
      path === "code" ? path : `${prefix}.${path}`,
      problem,
    ]);
    throw invalidFields(Object.fromEntries(fields));
  });
}

export async function tellMember(locked: LockedRegistrations, group: GroupRow, row: RegistrationRow): Promise<void> {
  if (!hasOwnAddress(row)) return;
  const values = { payer: payerName({ group, rows: [] }) };
  await notify(locked, row, "groupJoined", { values });
  if (row.mayBeTwin) await notify(locked, row, "twin", { values });
}

function mentionWaiting({ asking: { t, mention } }: OpenGroup, rows: RegistrationRow[]): void {
  const waiting = rows.filter(({ status }) => status === "waiting").map((row) => fullName(nameForPayer(row)));
  if (waiting.length > 0) mention(t("registration.asking.waiting", { names: waiting.join(", ") }));
}

const byWhom = ({ byTeam }: OpenGroup): Pick<Placing, "byTeam" | "byPayer"> => ({ byTeam, byPayer: !byTeam });

/** All of them or none. Those for whom there is no seat join the waiting list. */
export async function addMembers(
  scope: Scope,
  key: string,
  input: unknown,
  visit: Visit = {},
): Promise<RegistrationRow[]> {
  await openGroup(scope, key);
  const { people, code } = parseInput(membersInput, input);
  if (code && visit.client) await lookUpCode(scope, { code }, { client: visit.client });
  return withGroup(scope, key, input, async (open) => {
    const { locked, group, rows, byTeam } = open;
    if (!byTeam) assertAllowed(mayRegister(scope));
    if (rows.length + people.length > MOST_MEMBERS)
      throw notPossible("registration.refusals.groupTooLarge", { max: MOST_MEMBERS });
    const added: RegistrationRow[] = [];
    for (const [at, given] of people.entries()) {
      const isRepeated = [...rows, ...added].some(
        (row) =>
          ACTIVE.includes(row.status) &&
          fullName(nameForPayer(row)) === fullName(given) &&
          (storedEntered.parse(row.entered)?.email ?? null) === given.email,
      );
      if (isRepeated) throw invalidField(`people.${at}.familyName`, "registration.refusals.inGroupAlready");
      const { person, former, onBehalf } = await findColleague(locked, given, group.payerId);
      const form = former
        ? { ...formOf(former), ...given, companions: [], code }
        : parseInput(registrationInput, { ...given, code });
      const placing = {
        ...{ ...byWhom(open), existing: former, change: { isOneOfMany: true } },
        form: { ...form, proofFile: null },
        onBehalf: { ...onBehalf, groupId: group.id, taxTreatment: group.taxTreatment },
        silent: true,
      };
      const row = await under(`people.${at}`, placeOrder(locked, person, placing));
      await tellMember(locked, group, row);
      added.push(row);
    }
    mentionWaiting(open, added);
    const settled = await settleGroup(locked, group.id);
    return settled.rows.filter((row) => added.some(({ id }) => id === row.id));
  });
}

export const memberOf = ({ rows }: OpenGroup, id: string): RegistrationRow =>
  orNotFound(rows.find((row) => row.id === id));

/** The registration goes to the record under the new address. Changing the old record's address could hand over its other rights. */
async function readdress(
  { locked, group }: OpenGroup,
  row: RegistrationRow,
  details: Colleague,
): Promise<RegistrationRow> {
  if (!mayReaddress(row)) throw invalidField("email", "registration.refusals.ownAddress");
  const affiliation = storedEntered.parse(row.entered)?.isNewRecord ? row.person.affiliation : "";
  const { person, onBehalf } = await findColleague(locked, { ...details, affiliation }, group.payerId, {
    renews: false,
  });
  const moved = await locked.tx.registration.update({
    where: { id: row.id },
    data: { ...onBehalf, personId: person.id, locale: null },
    include: registrationInclude,
  });
  await tellMember(locked, group, moved);
  return moved;
}

/** The order, the address, and the spelling of the name. Another person needs `replaceMember`, so that nobody inherits private answers. */
export function changeMember(scope: Scope, key: string, id: string, input: unknown): Promise<void> {
  return withGroup(scope, key, input, async (open) => {
    const stored = memberOf(open, id);
    if (!ACTIVE.includes(stored.status)) throw notPossible("registration.refusals.notNow");
    const { givenName, familyName, categoryId, extras, stays, proofNote, email } = parseInput(memberInput, input);
    const isReaddressed =
      z.object({ email: z.string() }).safeParse(input).success &&
      email !== (storedEntered.parse(stored.entered)?.email ?? null);
    const existing = isReaddressed
      ? await readdress(open, stored, { ...nameForPayer(stored), affiliation: "", email })
      : stored;
    const [name, before] = [{ givenName, familyName }, nameForPayer(existing)];
    const entered = storedEntered.parse(existing.entered);
    const isRenamed = fullName(name) !== fullName(before);
    if (isRenamed && (!entered || existing.locale)) throw invalidField("familyName", "registration.refusals.ownName");
    if (isRenamed && hasOwnAddress(existing) && !shareNamePart(name, before) && !mayBeSameName(name, before))
      throw invalidField("familyName", "registration.refusals.anotherPerson");
    const person =
      isRenamed && entered?.isNewRecord ? await changePerson(open.locked.tx, existing.person, name) : existing.person;
    await placeOrder(open.locked, person, {
      ...{ ...byWhom(open), existing },
      form: {
        ...formOf(existing),
        categoryId,
        extras,
        stays,
        proofNote: proofNote || existing.proofNote,
        proofFile: null,
      },
      ...(isRenamed &&
        entered && { onBehalf: { entered: { ...entered, ...name } }, change: { renamed: existing.reference } }),
    });
  });
}

export function cancelMember(scope: Scope, key: string, id: string, input?: unknown): Promise<void> {
  return withGroup(scope, key, input, async (open) => {
    const row = memberOf(open, id);
    if (!open.byTeam) assertAllowed(mayCancelOwn(scope, row));
    mentionFee(open.locked, [row], open.asking);
    await logChange(open.locked.tx, scope, "registration.audit.cancelled", { subject: fullName(row.person) });
    await cancel(open.locked, row, {});
  });
}

/** For members who were cancelled or whose hold ran out, at today's prices. Without an id, all whose hold ran out. */
export function renewMembers(scope: Scope, key: string, id: string | null, input?: unknown): Promise<void> {
  return withGroup(scope, key, input, async (open) => {
    if (!open.byTeam) assertAllowed(mayRegister(scope));
    const rows = id ? [memberOf(open, id)] : open.rows.filter(({ status }) => status === "expired");
    if (rows.length === 0 || rows.some(({ status }) => ACTIVE.includes(status)))
      throw notPossible("registration.refusals.notNow");
    const renewed: RegistrationRow[] = [];
    for (const existing of rows) {
      const placing = {
        ...byWhom(open),
        existing,
        form: { ...formOf(existing), proofFile: null },
        silent: true,
        change: { isOneOfMany: true },
      };
      const row = await placeOrder(open.locked, existing.person, placing);
      await tellMember(open.locked, open.group, row);
      renewed.push(row);
    }
    mentionWaiting(open, renewed);
    await settleGroup(open.locked, open.group.id);
  });
}
