import { addDays, today, toInstant } from "@/lib/core/time/wall-clock";
import { peopleAudience } from "@/lib/features/mail/queries/audiences";
import { PRESENTING } from "@/lib/features/submissions/schema/presenters";
import { mayOrganize } from "@/lib/platform/access/permission";
import { acceptedSubmissions } from "@/lib/platform/access/publication";
import type { RegistrationSettings } from "@/lib/platform/db/client";
import { type Conference, db, type Prisma } from "@/lib/platform/db/client";
import { type ActionItem, type FeatureManifest, itemIf } from "@/lib/platform/manifest/manifest";
import { readIssuerGaps } from "./internal/invoices/content";
import { findOwnRow } from "./internal/own-registration";
import { canBePaid, cardMode } from "./internal/payments/cards";
import { REAL_PAYMENTS } from "./internal/payments/movements";
import { countWithoutPresenter } from "./internal/presenters";
import { isOnOrBefore, isRegistrationOpen, maySeeRegistrations } from "./policy";
import { registrationAudience } from "./queries/audiences";
import { countOutdatedCertificates } from "./queries/certificates";
import { listOwnGroups } from "./queries/groups";
import { chargesFees, readRegistrationSettings } from "./queries/rows";
import { FILTERS } from "./queries/table";
import { alone, isPayable } from "./schema/billing";
import { ACTIVE, concernedWith } from "./schema/rows";

const LIST = "manage/registrations";

const WATCHED = {
  pending: [{ status: "pending" }, "status=pending"],
  paidLate: [FILTERS.paidLate, "show=paidLate"],
  credit: [{ ...FILTERS.credit, paidLate: false }, "show=credit"],
  disputed: [FILTERS.disputed, "show=disputed"],
  refundFailed: [FILTERS.refundFailed, "show=refundFailed"],
  twins: [FILTERS.twins, "show=twins"],
  visa: [FILTERS.visa, "show=visa"],
  glyphs: [FILTERS.glyphs, "show=glyphs"],
} satisfies Record<string, [Prisma.RegistrationWhereInput, string]>;

/** Authors have been accepted, and nobody has had the chance to register. */
async function isTimeToOpen({ id: conferenceId, registrationOpen, timeZone, startDate }: Conference): Promise<boolean> {
  if (registrationOpen || today(timeZone) >= startDate) return false;
  const [accepted, registered] = await Promise.all([
    db().submission.count({ where: { ...acceptedSubmissions(conferenceId), enteredByTeam: false }, take: 1 }),
    db().registration.count({ where: { conferenceId }, take: 1 }),
  ]);
  return accepted > 0 && registered === 0;
}

/** People begin to arrive on the eve. */
function isDeskDay({ timeZone, startDate, endDate }: Conference): boolean {
  const day = today(timeZone);
  return addDays(startDate, -1) <= day && day <= endDate;
}

async function moneyProblems(conference: Conference, settings: RegistrationSettings): Promise<ActionItem[]> {
  const [gaps, count] = await Promise.all([
    readIssuerGaps(db(), conference, settings),
    db().registration.count({ where: { conferenceId: conference.id, ...FILTERS.invoiceWaits } }),
  ]);
  const path = `${LIST}/settings#payment`;
  return [
    ...itemIf(!canBePaid(settings), { label: { key: "registration.attention.noWayToPay" }, path }),
    ...itemIf(cardMode(settings) === "test", { label: { key: "registration.attention.testMode" }, path }),
    ...itemIf(settings.cardProblem, {
      label: { key: "registration.attention.cardProblem", values: { cause: settings.cardProblem } },
      path,
    }),
    ...itemIf(settings.missedWebhook, { label: { key: "registration.attention.missedWebhook" }, path }),
    ...itemIf(gaps.length, { label: { key: "registration.attention.issuer" }, path: `${LIST}/settings#invoices` }),
    ...itemIf(gaps.length === 0 && count, {
      label: { key: "registration.attention.invoiceWaits", values: { count } },
      path: `${LIST}?show=invoiceWaits`,
    }),
  ];
}

export const registrationManifest: FeatureManifest = {
  sections: [
    { group: "meeting", path: "registrations", label: "registration.list.title", allowed: maySeeRegistrations },
    { group: "meeting", path: "desk", label: "registration.desk.title", allowed: maySeeRegistrations },
  ],
  audiences: [
    peopleAudience("attendees", concernedWith({ status: "confirmed" })),
    peopleAudience("unregisteredPresenters", {
      authorships: { some: PRESENTING },
      NOT: { registration: { status: "confirmed" } },
    }),
    registrationAudience("unpaid", { ...FILTERS.owing, status: { not: "pending" }, paymentPending: false }),
    registrationAudience("waitingList", { status: "waiting" }),
    registrationAudience("applicants", { status: "applied" }),
    registrationAudience("checkedIn", FILTERS.checkedIn),
  ],
  personTables: {
    Registration: { label: "people.holds.registration", onDuplicate: "refuse", download: true, erase: "keep" },
    RegistrationGroup: { label: "people.holds.group", onDuplicate: "refuse", download: true, erase: "keep" },
  },

  async todos(scope) {
    const [row, groups] = await Promise.all([findOwnRow(scope), listOwnGroups(scope)]);
    const item = (key: "register" | "accept" | "pay"): ActionItem => ({
      label: { key: `registration.todos.${key}` },
      path: "register",
      due: row?.expiresAt,
    });
    return [
      ...itemIf(isRegistrationOpen(scope.conference) && !(row && ACTIVE.includes(row.status)), item("register")),
      ...itemIf(scope.roles.includes("desk") && isDeskDay(scope.conference), {
        label: { key: "registration.todos.desk" },
        path: "manage/desk",
      }),
      ...itemIf(row?.status === "offered", item("accept")),
      ...itemIf(row && !row.groupId && isPayable(alone(row)), item("pay")),
      ...itemIf(
        groups.some((group) => group.isPayable),
        { label: { key: "registration.todos.payGroup" }, path: "register" },
      ),
    ];
  },

  async attention(scope) {
    if (!mayOrganize(scope).ok) return [];
    const { conference } = scope;
    const conferenceId = conference.id;
    const watched = (Object.keys(WATCHED) as (keyof typeof WATCHED)[]).map(async (name) => {
      const [where, query] = WATCHED[name];
      const count = await db().registration.count({ where: { conferenceId, ...where } });
      return itemIf(count, {
        label: { key: `registration.attention.${name}`, values: { count } },
        path: `${LIST}?${query}`,
      });
    });
    const [items, hasFees, count] = await Promise.all([
      Promise.all(watched),
      chargesFees(conferenceId),
      conference.registrationOpen && isOnOrBefore(conference, conference.endDate)
        ? countWithoutPresenter(conferenceId)
        : 0,
    ]);
    const outdated = await countOutdatedCertificates(conferenceId);
    const settings = await readRegistrationSettings(conferenceId);
    const [applied, strayRooms] = await Promise.all([
      db().registration.count({ where: { conferenceId, status: "applied" } }),
      db().extra.count({
        where: {
          conferenceId,
          OR: [{ firstArrival: { gt: conference.endDate } }, { lastDeparture: { lt: conference.startDate } }],
        },
      }),
    ]);
    return [
      ...(hasFees ? await moneyProblems(conference, settings) : []),
      ...itemIf(applied, {
        label: { key: "registration.attention.applied", values: { count: applied } },
        path: `${LIST}/applications`,
      }),
      ...itemIf(strayRooms, { label: { key: "registration.attention.lodging" }, path: `${LIST}/fees` }),
      ...items.flat(),
      ...itemIf(outdated, {
        label: { key: "registration.attention.certificates", values: { count: outdated } },
        path: `${LIST}/print`,
      }),
      ...itemIf(await isTimeToOpen(conference), { label: { key: "registration.attention.notOpen" }, path: LIST }),

      ...itemIf(count, {
        label: { key: "registration.attention.presenters", values: { count } },
        path: `${LIST}/reports#presenters`,
      }),
    ];
  },

  async figures(scope) {
    if (!maySeeRegistrations(scope).ok) return [];
    const value = await db().registration.count({ where: { conferenceId: scope.conference.id, status: "confirmed" } });
    return [{ label: "registration.list.title", value, path: LIST }];
  },

  async series(scope) {
    if (!maySeeRegistrations(scope).ok) return [];
    const { id: conferenceId, timeZone } = scope.conference;
    const [confirmed, payments] = await Promise.all([
      db().registration.findMany({ where: { conferenceId, status: "confirmed" }, select: { createdAt: true } }),
      mayOrganize(scope).ok
        ? db().ledgerEntry.findMany({
            where: { ...REAL_PAYMENTS, registration: { conferenceId } },
            select: { day: true },
          })
        : [],
    ]);
    return [
      { label: "dashboard.charts.registrations", moments: confirmed.map(({ createdAt }) => createdAt) },
      { label: "registration.money.payments", moments: payments.map(({ day }) => toInstant(`${day}T12:00`, timeZone)) },
    ];
  },
};
