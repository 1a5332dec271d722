import { formatLocale, pickLocale } from "@/lib/core/i18n/locales";
import { formatMoney } from "@/lib/core/money/money";
import { addDays, today, toInstant } from "@/lib/core/time/wall-clock";
import { idAmong, peopleAudience } from "@/lib/features/mail/queries/audiences";
import { PRESENTING } from "@/lib/features/submissions/schema/presenters";
import { mayOrganize } from "@/lib/platform/access/permission";
import { acceptedSubmissions } from "@/lib/platform/access/publication";
import { type Conference, db, type Prisma } from "@/lib/platform/db/client";
import { type ActionItem, type FeatureManifest, itemIf, type MailAudience } from "@/lib/platform/manifest/manifest";
import { findOwnRow, registrationLink } from "./internal/own-registration";
import { isPayable, takesCards } from "./internal/payments/cards";
import { countWithoutPresenter } from "./internal/presenters";
import { isOnOrBefore, isRegistrationOpen, maySeeRegistrations } from "./policy";
import { countOutdatedCertificates } from "./queries/certificates";
import { chargesFees, readRegistrationSettings } from "./queries/rows";
import { FILTERS } from "./queries/table";
import { ACTIVE } from "./schema/rows";

const LIST = "manage/registrations";

function audience(key: "unpaid" | "waitingList" | "checkedIn", where: Prisma.RegistrationWhereInput): MailAudience {
  return {
    key,
    label: `registration.audiences.${key}`,
    placeholders: key === "unpaid" ? ["amount", "reference", "link"] : ["link"],
    allowed: mayOrganize,
    async recipients({ conference }, among) {
      const { currency } = await readRegistrationSettings(conference.id);
      const person = { select: { id: true, givenName: true, familyName: true, email: true } };
      const rows = await db().registration.findMany({
        where: { conferenceId: conference.id, personId: idAmong(among), ...where },
        include: { person },
      });
      const locale = formatLocale(pickLocale(conference.locale));
      return rows.map((row) => ({
        to: row.person,
        values: {
          amount: formatMoney(row.balance, currency, locale),
          reference: row.reference,
          link: registrationLink(conference, row),
        },
      }));
    },
  };
}

const WATCHED = {
  pending: [{ status: "pending" }, "status=pending"],
  paidLate: [FILTERS.paidLate, "show=paidLate"],
  credit: [{ ...FILTERS.credit, paidLate: false }, "show=credit"],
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

export const registrationManifest: FeatureManifest = {
  sections: [
    { group: "meeting", path: "registrations", label: "registration.list.title", allowed: maySeeRegistrations },
    { group: "meeting", path: "desk", label: "registration.desk.title", allowed: maySeeRegistrations },
  ],
  audiences: [
    peopleAudience("attendees", { registration: { status: "confirmed" } }),
    peopleAudience("unregisteredPresenters", {
      authorships: { some: PRESENTING },
      NOT: { registration: { status: "confirmed" } },
    }),
    audience("unpaid", { ...FILTERS.owing, status: { not: "pending" } }),
    audience("waitingList", { status: "waiting" }),
    audience("checkedIn", FILTERS.checkedIn),
  ],
  personTables: {
    Registration: { label: "people.holds.registration", onDuplicate: "refuse", download: true, erase: "keep" },
  },

  async todos(scope) {
    const row = await findOwnRow(scope);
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
      ...itemIf(row && isPayable(row), item("pay")),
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
    const [items, hasFees, settings, count] = await Promise.all([
      Promise.all(watched),
      chargesFees(conferenceId),
      readRegistrationSettings(conferenceId),
      conference.registrationOpen && isOnOrBefore(conference, conference.endDate)
        ? countWithoutPresenter(conferenceId)
        : 0,
    ]);
    const outdated = await countOutdatedCertificates(conferenceId);
    const canBePaid = settings.bankDetails || settings.takesAtDesk || takesCards(settings);
    return [
      ...itemIf(hasFees && !canBePaid, {
        label: { key: "registration.attention.noWayToPay" },
        path: `${LIST}/settings#payment`,
      }),
      ...items.flat(),
      ...itemIf(outdated, {
        label: { key: "registration.attention.certificates", values: { count: outdated } },
        path: `${LIST}/print`,
      }),
      ...itemIf(await isTimeToOpen(conference), { label: { key: "registration.attention.notOpen" }, path: LIST }),
      ...itemIf(hasFees && !settings.issuerName, {
        label: { key: "registration.attention.issuer" },
        path: `${LIST}/settings#invoices`,
      }),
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
            where: { kind: "payment", registration: { conferenceId } },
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
