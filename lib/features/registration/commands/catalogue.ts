// The organizers' four lists: categories, extras, codes and questions.

import { z } from "zod";
import { checkbox, day, line, lines, orNull, requiredLine, wholeNumber } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { daysBetween } from "@/lib/core/time/wall-clock";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { Extra, Tx } from "@/lib/platform/db/client";
import { identifier } from "@/lib/platform/db/references";
import { countExtras } from "../internal/seats";
import type { Catalogue } from "../queries/catalogue";
import { amountIn, discountCode, taxRate } from "../schema/input";
import type { LockedRegistrations } from "../schema/rows";
import { ACTIVE } from "../schema/rows";
import { changeTerms } from "./opening";

export const QUESTION_TYPES = ["text", "choice", "choices", "consent"] as const;

export type CatalogueList = keyof Catalogue;

type Place = { conferenceId: string; position: number };
type List = {
  table: string;
  /** Returns the row's name. Without an id, the row is new. */
  save: (locked: LockedRegistrations, id: string | null, place: Place, input: unknown) => Promise<string>;
  countUses: (tx: Tx, id: string) => Promise<number>;
};

const described = { name: requiredLine(120), description: line(300) };
const limit = orNull(wholeNumber(0, 1_000_000));
const keyOf = (id: string | null): { id: string } => ({ id: id ?? "" });

const MOST_NIGHTS = 60;

/** The nights on offer must hold every stay that is booked. */
async function checkNights(
  tx: Tx,
  extraId: string,
  { firstArrival, lastDeparture }: Pick<Extra, "firstArrival" | "lastDeparture">,
): Promise<void> {
  if (!firstArrival !== !lastDeparture)
    throw invalidField(firstArrival ? "lastDeparture" : "firstArrival", "errors.required");
  const nights = firstArrival && lastDeparture ? daysBetween(firstArrival, lastDeparture) : 1;
  if (nights < 1 || nights > MOST_NIGHTS)
    throw invalidField("lastDeparture", "registration.refusals.nights", { max: MOST_NIGHTS });
  const outside =
    firstArrival && lastDeparture
      ? [{ arrival: null }, { arrival: { lt: firstArrival } }, { departure: { gt: lastDeparture } }]
      : [{ arrival: { not: null } }];
  const count = await tx.extraBooking.count({
    where: { extraId, registration: { status: { in: ACTIVE } }, OR: outside },
  });
  if (count > 0) throw invalidField("firstArrival", "registration.refusals.staysOutside", { count });
}

const LISTS: Record<CatalogueList, List> = {
  categories: {
    table: "FeeCategory",
    countUses: (tx, categoryId) => tx.registration.count({ where: { categoryId } }),
    async save({ tx, settings }, id, place, input) {
      const price = amountIn(settings.currency);
      const prices = { earlyPrice: orNull(price), price, latePrice: orNull(price) };
      const update = parseInput(
        z.object({ ...described, ...prices, needsApproval: checkbox, isHidden: checkbox }),
        input,
      );
      return (await tx.feeCategory.upsert({ where: keyOf(id), update, create: { ...update, ...place } })).name;
    },
  },
  extras: {
    table: "Extra",
    countUses: (tx, extraId) => tx.extraBooking.count({ where: { extraId } }),
    async save({ tx, settings }, id, place, input) {
      const shape = { ...described, price: amountIn(settings.currency), taxRate: orNull(taxRate), capacity: limit };
      const update = parseInput(
        z.object({ ...shape, isSocial: checkbox, firstArrival: orNull(day), lastDeparture: orNull(day) }),
        input,
      );
      await checkNights(tx, id ?? "", update);
      const taken = (await countExtras(tx, place.conferenceId)).get(id ?? "") ?? 0;
      if (update.capacity !== null && update.capacity < taken)
        throw invalidField("capacity", "registration.refusals.belowTaken", { taken });
      return (await tx.extra.upsert({ where: keyOf(id), update, create: { ...update, ...place } })).name;
    },
  },
  codes: {
    table: "DiscountCode",
    countUses: (tx, codeId) => tx.registration.count({ where: { codeId } }),
    async save({ tx, settings }, id, place, input) {
      const terms = {
        percent: orNull(wholeNumber(1, 100)),
        amount: orNull(amountIn(settings.currency, 1)),
        coversExtras: checkbox,
      };
      const update = parseInput(
        z.object({ code: discountCode.min(4), ...terms, maxUses: limit, validUntil: orNull(day) }),
        input,
      );
      const { code, percent, amount, coversExtras } = update;
      if ((percent === null) === (amount === null))
        throw invalidField("percent", "registration.refusals.percentOrAmount");
      if (await tx.discountCode.count({ where: { conferenceId: place.conferenceId, code, NOT: keyOf(id) } }))
        throw invalidField("code", "registration.refusals.codeTaken");
      const isUsed = id !== null && (await LISTS.codes.countUses(tx, id)) > 0;
      if (isUsed && !(await tx.discountCode.count({ where: { id, code, percent, amount, coversExtras } })))
        throw notPossible("registration.refusals.codeInUse");
      await tx.discountCode.upsert({ where: keyOf(id), update, create: { ...update, ...place } });
      // Chairs read the log too, and a code is worth money.
      return `${code.slice(0, 2)}…`;
    },
  },
  questions: {
    table: "RegistrationQuestion",
    countUses: async () => 0,
    async save({ tx }, id, place, input) {
      const shape = {
        type: z.enum(QUESTION_TYPES),
        label: requiredLine(300),
        help: line(500),
        options: lines(100),
        isRequired: checkbox,
      };
      const given = parseInput(z.object(shape), input);
      const update = { ...given, options: [...new Set(given.options)] };
      if (update.type.startsWith("choice") && update.options.length < 2)
        throw invalidField("options", "errors.tooFew", { min: 2 });
      return (await tx.registrationQuestion.upsert({ where: keyOf(id), update, create: { ...update, ...place } }))
        .label;
    },
  },
};

/** Runs a change with the list's rows in order, having checked that `id` is one of them. */
async function editList(
  scope: Scope,
  name: CatalogueList,
  id: string | null,
  change: (locked: LockedRegistrations, list: List, rows: { id: string; position: number }[]) => Promise<string | null>,
  input?: unknown,
): Promise<void> {
  assertAllowed(mayEditConference(scope));
  const list = orNotFound(Object.hasOwn(LISTS, name) ? LISTS[name] : null);
  await changeTerms(scope, input, async (locked) => {
    const rows = await locked.tx.$queryRaw<{ id: string; position: number }[]>`
      SELECT id, position FROM ${identifier(list.table)} WHERE "conferenceId" = ${scope.conference.id} ORDER BY position`;
    if (id !== null) orNotFound(rows.find((row) => row.id === id));
    const subject = await change(locked, list, rows);
    await logChange(locked.tx, scope, subject ? "registration.audit.catalogue" : "registration.audit.settings", {
      subject: subject ?? "",
    });
  });
}

export function saveEntry(scope: Scope, name: CatalogueList, id: string | null, input: unknown): Promise<void> {
  return editList(
    scope,
    name,
    id,
    (locked, list, rows) =>
      list.save(locked, id, { conferenceId: scope.conference.id, position: (rows.at(-1)?.position ?? -1) + 1 }, input),
    input,
  );
}

export function removeEntry(scope: Scope, name: CatalogueList, id: string): Promise<void> {
  return editList(scope, name, id, async ({ tx }, list) => {
    if (await list.countUses(tx, id)) throw notPossible("registration.refusals.inUse");
    await tx.$executeRaw`DELETE FROM ${identifier(list.table)} WHERE id = ${id}`;
    return null;
  });
}

export function moveEntry(scope: Scope, name: CatalogueList, id: string, step: number): Promise<void> {
  return editList(scope, name, id, async ({ tx }, list, rows) => {
    const from = rows.findIndex((row) => row.id === id);
    rows.splice(Math.max(0, from + Math.sign(step)), 0, ...rows.splice(from, 1));
    for (const [position, row] of rows.entries())
      await tx.$executeRaw`UPDATE ${identifier(list.table)} SET position = ${position} WHERE id = ${row.id}`;
    return null;
  });
}
