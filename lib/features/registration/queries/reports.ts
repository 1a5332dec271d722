import { listQuery } from "@/lib/core/errors/fields";
import { plainLine } from "@/lib/core/markup/html";
import { sum } from "@/lib/core/money/money";
import { fullName } from "@/lib/core/text/names";
import { PRESENTING } from "@/lib/features/submissions/schema/presenters";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Invoice, type PaymentMethod } from "@/lib/platform/db/client";
import { type Paged, paged } from "@/lib/platform/db/paging";
import { withoutPresenter } from "../internal/presenters";
import { inOrder } from "../internal/price-list";
import { DIETS, type Diet, invoiceContent, storedCompanions, storedDiet, storedLines } from "../schema/stored";
import { readRegistrationSettings } from "./rows";

export type Income = {
  currency: string;
  charged: number;
  received: number;
  arrears: number;
  toRefund: number;
  items: { key: string; label: string; quantity: number; amount: number }[];
  methods: { method: PaymentMethod; amount: number }[];
};

export async function getIncome(scope: Scope): Promise<Income> {
  assertAllowed(mayOrganize(scope));
  const where = { conferenceId: scope.conference.id };
  const [{ currency }, rows, moved] = await Promise.all([
    readRegistrationSettings(where.conferenceId),
    db().registration.findMany({ where, select: { billed: true, charged: true, paid: true, balance: true } }),
    db().ledgerEntry.groupBy({
      by: ["method"],
      where: { registration: where },
      _sum: { amount: true },
      orderBy: { method: "asc" },
    }),
  ]);
  const items = new Map<string, Income["items"][number]>();
  for (const { key: id, label, quantity, unitPrice } of rows.flatMap(({ billed }) => storedLines.parse(billed))) {
    const key = `${id} ${label}`;
    const before = items.get(key) ?? { quantity: 0, amount: 0 };
    items.set(key, { key, label, quantity: before.quantity + quantity, amount: before.amount + quantity * unitPrice });
  }
  return {
    currency,
    charged: sum(rows.map(({ charged }) => charged)),
    received: sum(rows.map(({ paid }) => paid)),
    arrears: sum(rows.map(({ balance }) => Math.max(0, balance))),
    toRefund: sum(rows.map(({ balance }) => Math.max(0, -balance))),
    items: [...items.values()].sort((a, b) => b.amount - a.amount),
    methods: moved.flatMap(({ method, _sum }) => (method ? { method, amount: -(_sum.amount ?? 0) } : [])),
  };
}

export type InvoiceRow = Pick<Invoice, "id" | "registrationId" | "groupId" | "kind" | "code" | "day" | "total"> & {
  buyer: string;
};

export async function listInvoices(scope: Scope, query: unknown): Promise<Paged<InvoiceRow>> {
  assertAllowed(mayOrganize(scope));
  const where = { conferenceId: scope.conference.id };
  return paged(listQuery.parse(query).page, db().invoice.count({ where }), async (window) =>
    (await db().invoice.findMany({ where, orderBy: { id: "desc" }, ...window })).map(({ content, ...row }) => ({
      ...row,
      buyer: invoiceContent.parse(content).buyer.name,
    })),
  );
}

export type Meal = { id: string; name: string | null; total: number; diets: Partial<Record<Diet, number>> };
export type Catering = { meals: Meal[]; diets: Diet[]; needs: { id: string; name: string; needs: string }[] };

/** Confirmed attendees and their companions: first all of them, then by extra. */
export async function getCatering(scope: Scope): Promise<Catering> {
  assertAllowed(mayOrganize(scope));
  const where = { conferenceId: scope.conference.id };
  const [rows, extras] = await Promise.all([
    db().registration.findMany({
      where: { ...where, status: "confirmed" },
      select: {
        id: true,
        diet: true,
        needs: true,
        companions: true,
        extras: true,
        person: { select: { givenName: true, familyName: true } },
      },
      orderBy: { person: { filingKey: "asc" } },
    }),
    db().extra.findMany({ where: { ...where, firstArrival: null }, ...inOrder }),
  ]);
  const parties = rows.map((row) => ({
    ...row,
    eats: [storedDiet.parse(row.diet), ...storedCompanions.parse(row.companions).map(({ diet }) => diet)],
  }));
  const meal = (id: string, name: string | null, eaters: Diet[]): Meal => ({
    id,
    name,
    total: eaters.length,
    diets: Object.fromEntries(DIETS.map((diet) => [diet, eaters.filter((one) => one === diet).length])),
  });
  const everyone = parties.flatMap(({ eats }) => eats);
  const guestsOf = (id: string): Diet[] =>
    parties.flatMap((party) => party.eats.slice(0, party.extras.find(({ extraId }) => extraId === id)?.quantity ?? 0));
  return {
    meals: [meal("all", null, everyone), ...extras.map(({ id, name }) => meal(id, name, guestsOf(id)))],
    diets: DIETS.filter((diet) => everyone.includes(diet)),
    needs: rows.filter(({ needs }) => needs).map(({ id, person, needs }) => ({ id, name: fullName(person), needs })),
  };
}

export type UncoveredTalk = { number: number; title: string; presenters: string; emails: string };

export async function listTalksWithoutPresenter(scope: Scope): Promise<UncoveredTalk[]> {
  assertAllowed(mayOrganize(scope));
  const talks = await db().submission.findMany({
    where: withoutPresenter(scope.conference.id),
    select: {
      number: true,
      title: true,
      authors: { where: PRESENTING, select: { person: true }, orderBy: { position: "asc" } },
    },
    orderBy: { number: "asc" },
  });
  return talks.map(({ number, title, authors }) => ({
    number,
    title: plainLine(title),
    presenters: authors.map(({ person }) => fullName(person)).join(", "),
    emails: authors.flatMap(({ person }) => person.email ?? []).join(", "),
  }));
}
