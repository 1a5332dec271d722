import { mayEditConference } from "@/lib/features/conferences/policy";
import { assertAllowed, isNotArchived } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { findOwnRow } from "../internal/own-registration";
import { type Offer, readOffer } from "../internal/price-list";
import { mayRegister } from "../policy";
import { payerName } from "../schema/billing";
import type { Discount, Stay } from "../schema/pricing";
import { ACTIVE, type RegistrationRow, type RegistrationSettings, SEATED } from "../schema/rows";
import { type Answers, type Companion, storedAnswers, storedCompanions } from "../schema/stored";
import { bookedExtras } from "../schema/stored-order";
import { readGroup, readRegistrationRow, readRegistrationSettings } from "./rows";
import { freeSeats } from "./seats";

type Names = { givenName: string; familyName: string; affiliation: string; country: string | null };
type Typed =
  | "diet"
  | "needs"
  | "isListed"
  | "proofNote"
  | "billingName"
  | "billingAddress"
  | "billingTaxId"
  | "billingOrder"
  | "motivation"
  | "roommate"
  | "privateAddress";
type Rule =
  "instructions" | "earlyUntil" | "lateFrom" | "changesUntil" | "freeCancelUntil" | "cancelFeePercent" | "holdDays";

export type OrderDraft = {
  categoryId: string | null;
  companions: Companion[];
  extras: Record<string, number>;
  stays: Record<string, Stay>;
  discount: Discount | null;
  /** Proof is not asked for again. */
  approvedCategoryId: string | null;
};

export type FormView = Offer & {
  rules: Pick<RegistrationSettings, Rule>;
  isFull: boolean;
  hasCodes: boolean;
  hasFees: boolean;
  /** The form makes an application, and takes no seat. */
  applies: boolean;
  /** Invoices are issued, and need the buyer's address. */
  needsAddress: boolean;
  isTaxFree: boolean;
  /** Who pays for a member of a group, and so decides the order. */
  payer: string | null;
  /** Set when an existing registration is being changed. */
  version: number | null;
  names: Names;
  typed: Partial<Pick<RegistrationRow, Typed>>;
  answers: Answers;
  order: OrderDraft;
};

const NOBODY: Names = { givenName: "", familyName: "", affiliation: "", country: null };

async function formOf(
  { conference }: Scope,
  row: RegistrationRow | null,
  known: Names,
  byTeam: boolean,
): Promise<FormView> {
  const settings = await readRegistrationSettings(conference.id);
  const reading = { tx: db(), conference, settings };
  const agreed = row && ACTIVE.includes(row.status) ? row : null;
  const [offer, free, codes] = await Promise.all([
    readOffer(reading, agreed, byTeam),
    freeSeats(reading),
    db().discountCode.count({ where: { conferenceId: conference.id } }),
  ]);
  const { categories, extras, companion } = offer.prices;
  const { instructions, earlyUntil, lateFrom, changesUntil, freeCancelUntil, cancelFeePercent, holdDays } = settings;
  const { givenName, familyName, affiliation, country } = known;
  const code = agreed?.code;
  const group = agreed?.groupId ? (await readGroup(db(), conference.id, agreed.groupId)).group : null;
  return {
    ...offer,
    rules: { instructions, earlyUntil, lateFrom, changesUntil, freeCancelUntil, cancelFeePercent, holdDays },
    isFull: free <= 0 && (byTeam || !settings.byApplication) && !(row && SEATED.includes(row.status)),
    hasCodes: codes > 0,
    applies: agreed ? agreed.status === "applied" : settings.byApplication && !byTeam,
    needsAddress: settings.issuerName !== "" && !byTeam,
    isTaxFree: (agreed?.taxTreatment ?? "standard") !== "standard",
    payer: group && payerName({ group, rows: [] }),
    hasFees: [...categories, ...extras, ...(companion.most ? [companion] : [])].some(({ price }) => price > 0),
    version: agreed?.version ?? null,
    names: { givenName, familyName, affiliation, country },
    typed: row ?? {},
    answers: storedAnswers.parse(row?.answers ?? {}),
    order: {
      categoryId: row?.categoryId ?? (categories.length === 1 ? (categories[0]?.id ?? null) : null),
      companions: storedCompanions.parse(row?.companions ?? []).slice(0, companion.most),
      ...bookedExtras({ extras: row?.extras ?? [] }),
      discount: code
        ? { code: code.code, percent: code.percent, amount: code.amount, coversExtras: code.coversExtras }
        : null,
      approvedCategoryId: agreed?.isApproved ? agreed.categoryId : null,
    },
  };
}

/** Prefilled from what the conference, or else the profile, already knows. Null while the actor may not send it. */
export async function getOwnForm(scope: Scope, token?: string | null): Promise<FormView | null> {
  const row = await findOwnRow(scope, token);
  if (!(row && ACTIVE.includes(row.status) ? isNotArchived(scope) : mayRegister(scope)).ok) return null;
  const person =
    row?.person ??
    (await db().person.findFirst({ where: { id: { in: scope.personIds } }, orderBy: { serial: "asc" } }));
  return formOf(scope, row, person ?? (scope.actor.kind === "user" ? scope.actor : NOBODY), false);
}

export async function getTeamForm(scope: Scope, id: string | null): Promise<FormView> {
  assertAllowed(mayEditConference(scope));
  const row = id === null ? null : await readRegistrationRow(db(), scope.conference.id, id);
  return formOf(scope, row, row?.person ?? NOBODY, true);
}
