import { fullName } from "@/lib/core/text/names";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Prisma } from "@/lib/platform/db/client";
import { maySeeRegistrations } from "../policy";
import type { RegistrationStatus } from "../schema/rows";
import { storedCompanions } from "../schema/stored";
import { readRegistrationSettings } from "./rows";
import { searchIds } from "./table";

/** No diet, needs or answers: the desk has no use for them. */
export type DeskCard = {
  id: string;
  ticket: string;
  name: string;
  affiliation: string;
  category: string;
  status: RegistrationStatus;
  mayEnter: boolean;
  checkedInAt: Date | null;
  balance: number;
  paid: number;
  isInGroup: boolean;
  extras: { name: string; quantity: number }[];
  companions: string[];
};
export type Desk = { cards: DeskCard[]; hasMore: boolean; currency: string; arrived: number; expected: number };

const MOST_CARDS = 12;
export const ADMITTED: RegistrationStatus[] = ["confirmed", "held"];

export const ticketIn = (scanned: string): string =>
  /(?:^|[?&]ticket=)([\w-]{16})$/.exec(String(scanned).trim())?.[1] ?? "";

export async function getDesk(scope: Scope, { q = "", ticket = "" }: { q?: string; ticket?: string }): Promise<Desk> {
  assertAllowed(maySeeRegistrations(scope));
  const conferenceId = scope.conference.id;
  const wanted: Prisma.RegistrationWhereInput[] = [{ ticket: ticketIn(ticket || q) }];
  if (q.trim() && !ticket) wanted.push({ id: { in: await searchIds(conferenceId, q) } });
  // With nothing asked for, those still expected: at a small meeting a tap is quicker than a search.
  if (!q.trim() && !ticket) wanted.push({ status: { in: ADMITTED }, checkedInAt: null });
  const [rows, { currency }, counts] = await Promise.all([
    db().registration.findMany({
      where: { conferenceId, OR: wanted },
      include: { person: true, category: true, extras: { include: { extra: true } } },
      orderBy: [{ status: "asc" }, { person: { familyName: "asc" } }],
      take: MOST_CARDS + 1,
    }),
    readRegistrationSettings(conferenceId),
    db().registration.aggregate({
      where: { conferenceId, status: { in: ADMITTED } },
      _count: { id: true, checkedInAt: true },
    }),
  ]);
  const cards = rows.slice(0, MOST_CARDS).map(({ id, ticket, status, checkedInAt, balance, paid, person, ...row }) => ({
    ...{ id, ticket, status, checkedInAt, balance, paid },
    name: fullName(person),
    affiliation: person.affiliation,
    category: row.category?.name ?? "",
    mayEnter: ADMITTED.includes(status),
    isInGroup: row.groupId !== null,
    extras: row.extras.map(({ extra, quantity }) => ({ name: extra.name, quantity })),
    companions: storedCompanions.parse(row.companions).map(({ name }) => name),
  }));
  return {
    cards,
    hasMore: rows.length > MOST_CARDS,
    currency,
    arrived: counts._count.checkedInAt,
    expected: counts._count.id,
  };
}
