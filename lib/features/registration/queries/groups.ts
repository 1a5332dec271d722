// Groups, as their payers and the organizers see them. Neither view has a member's private answers.

import type { z } from "zod";
import { listQuery } from "@/lib/core/errors/fields";
import { orNotFound } from "@/lib/core/errors/refusal";
import type { Named } from "@/lib/core/text/names";
import { fullName } from "@/lib/core/text/names";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import type { Paged } from "@/lib/platform/db/paging";
import { paged } from "@/lib/platform/db/paging";
import { documentsOfGroup } from "../internal/documents/kinds";
import { billedLines } from "../internal/invoices/content";
import { groupPath, openGroup, registrationPath } from "../internal/own-registration";
import { readOffer } from "../internal/price-list";
import { chargedLines } from "../internal/settling";
import { mayCancelOwn, mayPassSeat, mayRegister } from "../policy";
import type { Sums } from "../schema/billing";
import { hasOwnAddress, isPayable, mayReaddress, nameForPayer, payerName, payerOf, sumsOf } from "../schema/billing";
import type { billingInput } from "../schema/input";
import { MOST_ADDED_AT_ONCE } from "../schema/input";
import type { Line, Order, PriceList } from "../schema/pricing";
import type { RegistrationRow } from "../schema/rows";
import { ACTIVE, BOOKED, groupInclude, registrationInclude } from "../schema/rows";
import { storedCompanions, storedEntered, storedLines } from "../schema/stored";
import { bookedExtras } from "../schema/stored-order";
import type { BillingView } from "./billing-view";
import { billingView } from "./billing-view";
import { readGroup, readRegistrationSettings } from "./rows";
import { freeSeats } from "./seats";
import { selectRegistrations } from "./table";

export type MemberView = Pick<RegistrationRow, "id" | "status" | "expiresAt" | "charged" | "balance"> & {
  name: string;
  email: string | null;
  lines: Line[];
  isActive: boolean;
  mayCancel: boolean;
  mayPassSeat: boolean;
  /** The member's own page, for the payer of someone without an address. */
  path: string | null;
};

export type GroupView = BillingView & {
  name: string;
  payer: Named & { email: string | null };
  details: z.output<typeof billingInput>;
  privateAddress: string;
  hasSocialEvents: boolean;
  members: MemberView[];
  documents: ("proforma" | "receipt")[];
  paidLate: boolean;
  mayAdd: boolean;
  byTeam: boolean;
};

function emailFor(row: RegistrationRow, byTeam: boolean): string | null {
  const typed = storedEntered.parse(row.entered)?.email ?? null;
  return byTeam ? (row.person.email ?? typed) : typed;
}

export async function getGroup(scope: Scope, key: string): Promise<GroupView> {
  const { conference } = scope;
  const { id, byTeam } = await openGroup(scope, key);
  const [billing, settings, categories] = await Promise.all([
    readGroup(db(), conference.id, id),
    readRegistrationSettings(conference.id),
    db().feeCategory.findMany({ where: { conferenceId: conference.id } }),
  ]);
  const [rules, { group, rows }] = [{ conference, settings }, billing];
  const { billingName, billingAddress, billingTaxId, billingOrder, payer } = group;

  const memberOf = (row: RegistrationRow): MemberView => {
    const { status, expiresAt, charged, balance } = row;
    const isActive = ACTIVE.includes(status);
    const category = categories.find((one) => one.id === row.categoryId) ?? null;
    return {
      ...{ id: row.id, status, expiresAt, charged, balance, isActive },
      name: fullName(byTeam ? row.person : nameForPayer(row)),
      email: emailFor(row, byTeam),
      lines: isActive ? chargedLines(row) : storedLines.parse(row.billed),
      mayCancel: isActive && (byTeam || mayCancelOwn(scope, row).ok),
      mayPassSeat: BOOKED.includes(status) && (byTeam || mayPassSeat(rules, row, category).ok),
      path: !byTeam && !hasOwnAddress(row) && row.contactId === payer.id ? registrationPath(conference, row) : null,
    };
  };
  return {
    ...(await billingView(rules, billing, byTeam)),
    name: payerName(billing),
    payer: { givenName: payerOf(group).givenName, familyName: payerOf(group).familyName, email: payer.email },
    privateAddress: group.privateAddress,
    hasSocialEvents: billedLines(billing).some(({ isSocial }) => isSocial),
    details: { billingName, billingAddress, billingTaxId, billingOrder },
    members: rows.map(memberOf),
    documents: documentsOfGroup(billing),
    paidLate: rows.some(({ paidLate }) => paidLate),
    mayAdd: byTeam || mayRegister(scope).ok,
    byTeam,
  };
}

export type MemberDraft = Named &
  Pick<Order, "categoryId" | "extras" | "stays"> & {
    id: string;
    email: string | null;
    mayReaddress: boolean;
    party: number;
    approvedCategoryId: string | null;
  };
export type MemberForm = {
  prices: PriceList;
  hasCodes: boolean;
  freeSeats: number | null;
  byApplication: boolean;
  isTaxFree: boolean;
  member: MemberDraft | null;
};

/** For new members, or with an id for one who is there. */
export async function getMemberForm(scope: Scope, key: string, memberId?: string): Promise<MemberForm> {
  const { conference } = scope;
  const { id, byTeam } = await openGroup(scope, key);
  const { group, rows } = await readGroup(db(), conference.id, id);
  const row = memberId ? orNotFound(rows.find((one) => one.id === memberId && ACTIVE.includes(one.status))) : null;
  const reading = { tx: db(), conference, settings: await readRegistrationSettings(conference.id) };
  const [{ prices }, free, codes] = await Promise.all([
    readOffer(reading, row, byTeam),
    freeSeats(reading),
    db().discountCode.count({ where: { conferenceId: conference.id } }),
  ]);
  return {
    prices,
    hasCodes: codes > 0,
    freeSeats: free < MOST_ADDED_AT_ONCE ? Math.max(0, free) : null,
    byApplication: reading.settings.byApplication && !byTeam,
    isTaxFree: group.taxTreatment !== "standard",
    member: row && {
      ...nameForPayer(row),
      ...bookedExtras(row),
      id: row.id,
      categoryId: row.categoryId,
      email: emailFor(row, false),
      mayReaddress: mayReaddress(row),
      party: 1 + storedCompanions.parse(row.companions).length,
      approvedCategoryId: row.isApproved ? row.categoryId : null,
    },
  };
}

/** Those that the actor pays for. */
export async function listOwnGroups(
  scope: Scope,
): Promise<{ reference: string; name: string; path: string; isPayable: boolean }[]> {
  if (scope.personIds.length === 0) return [];
  const groups = await db().registrationGroup.findMany({
    where: { payerId: { in: scope.personIds } },
    include: { ...groupInclude, members: { include: registrationInclude } },
    orderBy: { id: "asc" },
  });
  return groups.map((group) => ({
    reference: group.reference,
    name: payerName({ group, rows: [] }),
    path: groupPath(scope.conference, group),
    isPayable: isPayable({ rows: group.members }),
  }));
}

export type GroupSummary = Sums & { id: string; reference: string; name: string; email: string | null; people: number };

export async function listGroups(scope: Scope, query: unknown): Promise<Paged<GroupSummary>> {
  assertAllowed(mayOrganize(scope));
  const { q, page } = listQuery.parse(query);
  const like = { contains: q.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" as const };
  const matching = [
    { billingName: like },
    { reference: like },
    { payer: { OR: [{ email: like }, { familyName: like }] } },
  ];
  const where = { conferenceId: scope.conference.id, OR: q ? matching : undefined };
  return paged(page, db().registrationGroup.count({ where }), async (window) => {
    const groups = await db().registrationGroup.findMany({
      where,
      include: { ...groupInclude, members: true },
      orderBy: { id: "desc" },
      ...window,
    });
    return groups.map(({ members, ...group }) => ({
      ...{ id: group.id, reference: group.reference, email: group.payer.email, ...sumsOf({ rows: members }) },
      name: payerName({ group, rows: [] }),
      people: members.filter(({ status }) => ACTIVE.includes(status)).length,
    }));
  });
}

const MOST_CANDIDATES = 30;

/** Registrations that could join a group. */
export async function findUngrouped(
  scope: Scope,
  q = "",
): Promise<{ options: { value: string; label: string; hint: string }[]; hasMore: boolean }> {
  const { where, orderBy } = await selectRegistrations(scope, { q });
  assertAllowed(mayOrganize(scope));
  const rows = await db().registration.findMany({
    where: { ...where, groupId: null, status: { in: ACTIVE } },
    include: { person: true },
    orderBy,
    take: MOST_CANDIDATES + 1,
  });
  const options = rows.slice(0, MOST_CANDIDATES).map(({ id, person, reference }) => ({
    value: id,
    label: fullName(person),
    hint: [person.affiliation, reference].filter(Boolean).join(" · "),
  }));
  return { options, hasMore: rows.length > MOST_CANDIDATES };
}
