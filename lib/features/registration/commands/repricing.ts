// Organizers change what an order costs without changing what is ordered.

import { z } from "zod";
import { orNull } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { PriceTier } from "@/lib/platform/db/client";
import { notify } from "../internal/notices";
import { currentTier, readOffer } from "../internal/price-list";
import { inGroupOrder, readBilling } from "../queries/rows";
import { FILTERS } from "../queries/table";
import { headOf, payerName } from "../schema/billing";
import { PRICE_TIERS, TAX_TREATMENTS } from "../schema/input";
import { priceOrder } from "../schema/pricing";
import { ACTIVE, type LockedRegistrations, type RegistrationRow, registrationInclude } from "../schema/rows";
import { storedLines } from "../schema/stored";
import { orderIn } from "../schema/stored-order";
import { applyChange, applyToEach, settleGroup } from "./apply-change";
import { askFirst } from "./asking";
import { withRegistrationLock } from "./lock";

export const priceInput = z.object({
  tier: orNull(z.enum(PRICE_TIERS)),
  taxTreatment: z.enum(TAX_TREATMENTS).optional(),
});

/** The fee becomes today's price of that period. Extras keep their agreed prices. */
async function inTier(locked: LockedRegistrations, row: RegistrationRow, tier: PriceTier): Promise<RegistrationRow> {
  const kept = storedLines.parse(row.lines).filter(({ key }) => key !== row.categoryId);
  const { prices } = await readOffer(locked, { ...row, tier, lines: kept }, true);
  const order = orderIn(row);
  const lines = priceOrder(prices, { ...order, companions: order.companions.length, discount: row.code });
  await locked.tx.registration.update({ where: { id: row.id }, data: { tier, lines, version: { increment: 1 } } });
  return { ...row, tier, lines };
}

async function charge(locked: LockedRegistrations, row: RegistrationRow): Promise<void> {
  const changed = await applyChange(locked, row, { isOneOfMany: true });
  if (changed.charged !== row.charged && !row.groupId) await notify(locked, changed, "repriced");
}

/** For a registration or a group. A member's tax is the group's, and is set there. */
export async function changePrice(scope: Scope, id: string, input: unknown): Promise<void> {
  assertAllowed(mayEditConference(scope));
  const { tier, taxTreatment } = parseInput(priceInput, input);
  await withRegistrationLock(scope, (held) =>
    askFirst(held, input, async (locked) => {
      const { tx, settings } = locked;
      const { billing, named } = await readBilling(tx, scope.conference.id, id);
      if (named && !ACTIVE.includes(named.status)) throw notPossible("registration.refusals.notNow");
      if (taxTreatment && named?.groupId) throw invalidField("taxTreatment", "registration.refusals.taxOfGroup");
      if (taxTreatment === "reverseCharge" && !headOf(billing).billingTaxId)
        throw invalidField("taxTreatment", "registration.refusals.reverseChargeTaxId");
      if (taxTreatment === "exempt" && !settings.exemptionNote)
        throw invalidField("taxTreatment", "registration.refusals.noExemptionNote");
      const rows = named ? [named] : billing.rows;
      if (taxTreatment) {
        await tx.registrationGroup.updateMany({ where: { id }, data: { taxTreatment } });
        await tx.registration.updateMany({ where: { id: { in: rows.map((row) => row.id) } }, data: { taxTreatment } });
      }
      for (const row of rows.filter(({ status }) => ACTIVE.includes(status))) {
        const taxed = { ...row, taxTreatment: taxTreatment ?? row.taxTreatment };
        await charge(locked, tier && tier !== row.tier ? await inTier(locked, taxed, tier) : taxed);
      }
      if (billing.group) await settleGroup(locked, billing.group.id);
      await logChange(tx, scope, "registration.audit.repriced", {
        subject: named ? fullName(named.person) : payerName(billing),
      });
    }),
  );
}

/** Everyone who has the early price and has paid nothing, once that price has ended. Returns how many. */
export async function endEarlyPrices(scope: Scope, input?: unknown): Promise<number> {
  assertAllowed(mayEditConference(scope));
  return withRegistrationLock(scope, (held) =>
    askFirst(held, input, async (locked, { t, mention }) => {
      if (currentTier(locked.conference, locked.settings) === "early")
        throw notPossible("registration.refusals.stillEarly");
      const where = { conferenceId: scope.conference.id, ...FILTERS.unpaidEarly };
      const rows = await locked.tx.registration.findMany({
        where,
        include: registrationInclude,
        orderBy: inGroupOrder,
      });
      mention(t("registration.asking.repriced", { count: rows.length }));
      await applyToEach(locked, rows, async (row) => {
        await charge(locked, await inTier(locked, row, "regular"));
        await logChange(locked.tx, scope, "registration.audit.repriced", { subject: fullName(row.person) });
      });
      return rows.length;
    }),
  );
}
