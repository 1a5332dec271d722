import { z } from "zod";
import { id, listQuery } from "@/lib/core/errors/fields";
import { fullName } from "@/lib/core/text/names";
import { inIndexOrder } from "@/lib/features/people/schema";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, Prisma } from "@/lib/platform/db/client";
import { type Paged, paged } from "@/lib/platform/db/paging";
import { searchWords } from "@/lib/platform/db/search";
import { inOrder } from "../internal/price-list";
import { maySeeRegistrations } from "../policy";
import { payerName } from "../schema/billing";
import type { Order } from "../schema/pricing";
import type { Question } from "../schema/rows";
import { ACTIVE, BOOKED, groupInclude, type RegistrationStatus, STATUSES } from "../schema/rows";
import type { Answers } from "../schema/stored";
import { type Diet, storedAnswers, storedDiet } from "../schema/stored";
import { bookedExtras } from "../schema/stored-order";

const withCardPayment = (some: Prisma.CardPaymentWhereInput): Prisma.RegistrationWhereInput => ({
  OR: [{ cardPayments: { some } }, { group: { cardPayments: { some } } }],
});

export const FILTERS = {
  owing: { balance: { gt: 0 } },
  credit: { balance: { lt: 0 } },
  paidLate: { paidLate: true },
  unpaidEarly: { tier: "early", status: { in: BOOKED }, charged: { gt: 0 }, paid: 0, paymentPending: false },
  invoiceWaits: { invoiceWaits: true },
  paymentPending: { paymentPending: true },
  disputed: { balance: { gt: 0 }, ...withCardPayment({ disputed: { gt: 0 }, disputesWon: 0 }) },
  refundFailed: { balance: { lt: 0 }, ...withCardPayment({ refundsFailed: { gt: 0 } }) },
  twins: { mayBeTwin: true, status: { in: ACTIVE }, contact: { registration: { status: { in: ACTIVE } } } },
  checkedIn: { checkedInAt: { not: null } },
  notCheckedIn: { status: "confirmed", checkedInAt: null },
  visa: { status: { in: BOOKED }, visa: { not: Prisma.DbNull }, visaIssuedAt: null },
  glyphs: { missingGlyphs: { isEmpty: false } },
} satisfies Record<string, Prisma.RegistrationWhereInput>;
export type Filter = keyof typeof FILTERS;
export const MONEY_FILTERS: Filter[] = [
  "owing",
  "credit",
  "paidLate",
  "unpaidEarly",
  "invoiceWaits",
  "paymentPending",
  "disputed",
  "refundFailed",
];

const SORTS = ["name", "status", "balance", "date"] as const;

const tableQuery = listQuery.extend({
  status: z.enum(STATUSES).optional().catch(undefined),
  show: z
    .enum(Object.keys(FILTERS) as Filter[])
    .optional()
    .catch(undefined),
  /** A category or an extra. */
  item: id.optional().catch(undefined),
  sort: z.enum(SORTS.flatMap((sort) => [sort, `-${sort}`])).catch("name"),
});

/** Ignores accents, which nobody types at a busy desk. */
export async function searchIds(conferenceId: string, query: string): Promise<string[]> {
  const rows = await db().$queryRaw<{ id: string }[]>`
    SELECT r.id FROM "Registration" r JOIN "Person" p ON p.id = r."personId" LEFT JOIN "RegistrationGroup" g ON g.id = r."groupId"
    WHERE r."conferenceId" = ${conferenceId} AND NOT EXISTS (
      SELECT FROM unnest(${searchWords(query)}::text[]) word
      WHERE strpos(concat_ws(' ', p."searchText", p.email, lower(r.reference), lower(g.reference)), fold(word)) = 0)`;
  return rows.map((row) => row.id);
}

export type Selection = {
  where: Prisma.RegistrationWhereInput;
  orderBy: Prisma.RegistrationOrderByWithRelationInput[];
};

/** The rows that the table's address asks for. Exports use it too. */
export async function selectRegistrations(scope: Scope, query: unknown): Promise<Selection> {
  assertAllowed(maySeeRegistrations(scope));
  const { q, status, show, item, sort } = tableQuery.parse(query);
  const conferenceId = scope.conference.id;
  const way = sort.startsWith("-") ? "desc" : "asc";
  const orders: Record<string, Selection["orderBy"]> = {
    name: inIndexOrder(way).map((person) => ({ person })),
    status: [{ status: way }],
    balance: [{ balance: way }],
    date: [{ queuedAt: way }],
  };
  const conditions: Prisma.RegistrationWhereInput[] = [
    show && (show !== "visa" || mayOrganize(scope).ok) ? FILTERS[show] : {},
    item ? { OR: [{ categoryId: item }, { extras: { some: { extraId: item } } }] } : {},
    q ? { id: { in: await searchIds(conferenceId, q) } } : {},
  ];
  return {
    where: { conferenceId, status, AND: conditions },
    orderBy: [...(orders[sort.replace("-", "")] ?? []), { id: "asc" }],
  };
}

export type TableRow = {
  id: string;
  personId: string;
  name: string;
  affiliation: string;
  category: string;
  status: RegistrationStatus;
  balance: number;
  paidLate: boolean;
  isCheckedIn: boolean;
  queuedAt: Date;
  /** Who pays for a member of a group. */
  payer: string;
  booked: Pick<Order, "extras" | "stays">;
  /** These three are empty for the desk. */
  answers: Answers;
  needs: string;
  diet: Diet;
};

/** Found first: in one query, every matching row's person and category would be gathered before sorting. */
async function peopleOnPage(scope: Scope, selection: Selection, sort: string, window: object): Promise<string[]> {
  if (!sort.endsWith("name"))
    return (await db().registration.findMany({ ...selection, ...window, select: { personId: true } })).map(
      ({ personId }) => personId,
    );
  // From this side the database can walk the people's index, and stop after a page.
  const people = await db().person.findMany({
    where: { conferenceId: scope.conference.id, registration: selection.where },
    orderBy: inIndexOrder(sort.startsWith("-") ? "desc" : "asc"),
    select: { id: true },
    ...window,
  });
  return people.map(({ id }) => id);
}

export async function listRegistrations(scope: Scope, query: unknown): Promise<Paged<TableRow>> {
  const selection = await selectRegistrations(scope, query);
  const seesNeeds = mayOrganize(scope).ok;
  const { page, sort } = tableQuery.parse(query);
  return paged(page, db().registration.count({ where: selection.where }), async (window) => {
    const rows = await db().registration.findMany({
      ...selection,
      where: { personId: { in: await peopleOnPage(scope, selection, sort, window) } },
      include: { person: true, category: true, extras: true, group: { include: groupInclude } },
    });
    return rows.map(({ id, status, balance, paidLate, queuedAt, person, ...row }) => ({
      ...{ id, status, balance, paidLate, queuedAt },
      personId: person.id,
      name: fullName(person),
      affiliation: person.affiliation,
      category: row.category?.name ?? "",
      isCheckedIn: row.checkedInAt !== null,
      payer: row.group ? payerName({ group: row.group, rows: [] }) : "",
      booked: bookedExtras(row),
      answers: seesNeeds ? storedAnswers.parse(row.answers) : {},
      needs: seesNeeds ? row.needs : "",
      diet: seesNeeds ? storedDiet.parse(row.diet) : "any",
    }));
  });
}

export type Outline = {
  counts: Partial<Record<RegistrationStatus, number>>;
  capacity: number | null;
  currency: string;
  items: { value: string; label: string }[];
  extras: { id: string; name: string }[];
  /** None for the desk. */
  questions: Pick<Question, "id" | "label" | "type">[];
};

export async function getOutline(scope: Scope): Promise<Outline> {
  assertAllowed(maySeeRegistrations(scope));
  const where = { conferenceId: scope.conference.id };
  const named = { select: { id: true, name: true }, orderBy: { position: "asc" } } as const;
  const [groups, settings] = await Promise.all([
    db().registration.groupBy({ by: ["status"], where, _count: true }),
    db().registrationSettings.findUnique({
      where,
      select: {
        capacity: true,
        currency: true,
        categories: named,
        extras: named,
        questions: { select: { id: true, label: true, type: true }, ...inOrder },
      },
    }),
  ]);
  return {
    counts: Object.fromEntries(groups.map(({ status, _count }) => [status, _count])),
    capacity: settings?.capacity ?? null,
    currency: settings?.currency ?? "EUR",
    extras: settings?.extras ?? [],
    questions: (mayOrganize(scope).ok && settings?.questions) || [],
    items: [...(settings?.categories ?? []), ...(settings?.extras ?? [])].map(({ id, name }) => ({
      value: id,
      label: name,
    })),
  };
}
