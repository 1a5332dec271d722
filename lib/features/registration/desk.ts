import { conflict } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import type { Scope } from "@/lib/platform/access/scope";
import { demand } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { db, type Prisma } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { maySeeRegistrations, mayWorkDesk } from "./policy";
import { type RegistrationStatus, readSettings, whole } from "./rows";
import { settle } from "./settle";
import { storedCompanions } from "./stored";
import { searchIds } from "./table";
import { withBooks, withRow } from "./turn";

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
  extras: { name: string; quantity: number }[];
  companions: string[];
};
export type Desk = { cards: DeskCard[]; hasMore: boolean; currency: string; arrived: number; expected: number };

const MOST_CARDS = 12;
const ADMITTED: RegistrationStatus[] = ["confirmed", "held"];

/** An address, so that a phone's own camera app leads to the desk page too. */
export function ticketLink(conference: { slug: string }, ticket: string): string {
  return absoluteUrl(`/c/${conference.slug}/manage/desk?ticket=${ticket}`);
}

const ticketIn = (scanned: string): string => /(?:^|[?&]ticket=)([\w-]{16})$/.exec(String(scanned).trim())?.[1] ?? "";

export async function getDesk(scope: Scope, { q = "", ticket = "" }: { q?: string; ticket?: string }): Promise<Desk> {
  demand(maySeeRegistrations(scope));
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
    readSettings(conferenceId),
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

export type Arrival = { ticket: string; outcome: "first" | "again" | "noSeat" };

/** Takes a ticket's code, or all that its QR code holds. Someone who has arrived keeps their seat, paid or not. */
export async function checkIn(scope: Scope, scanned: string): Promise<Arrival> {
  demand(mayWorkDesk(scope));
  const ticket = ticketIn(scanned);
  return withBooks(scope, async (books) => {
    const { tx } = books;
    const row = await tx.registration.findUnique({
      where: { ticket, conferenceId: scope.conference.id },
      include: whole,
    });
    if (!row) throw conflict("registration.desk.unknownTicket");
    if (row.checkedInAt) return { ticket, outcome: "again" };
    if (!ADMITTED.includes(row.status)) return { ticket, outcome: "noSeat" };
    await tx.registration.update({ where: { id: row.id }, data: { checkedInAt: new Date() } });
    if (row.status === "held") await settle(books, row, { status: "confirmed" });
    await record(tx, scope, "registration.audit.checkedIn", { subject: fullName(row.person) });
    return { ticket, outcome: "first" };
  });
}

export async function undoCheckIn(scope: Scope, id: string): Promise<void> {
  demand(mayWorkDesk(scope));
  await withRow(scope, id, "registration.audit.checkInUndone", ({ tx }) =>
    tx.registration.update({ where: { id }, data: { checkedInAt: null } }),
  );
}
