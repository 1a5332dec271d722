// New registrations from a list, by the rules of `placeOrder` and `applyChange` but with a few statements for all.

import { randomBytes } from "node:crypto";
import { v7 } from "uuid";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import { fullName, type Named } from "@/lib/core/text/names";
import { today } from "@/lib/core/time/wall-clock";
import { logChanges } from "@/lib/platform/audit/log";
import { insertRows } from "@/lib/platform/db/insert-rows";
import { paymentsOf } from "../internal/allocation";
import type { Billed } from "../internal/invoices/content";
import { buyerOf, draftInvoice, gapIn, markPaid } from "../internal/invoices/content";
import { issue } from "../internal/invoices/issuing";
import { isInvoiceDue } from "../internal/invoices/reconciling";
import { checkOrder, staysFor } from "../internal/order-checks";
import { type Offer, readOffer } from "../internal/price-list";
import { type Movement, type Settled, settle } from "../internal/settling";
import { freeSeats } from "../queries/seats";
import type { RegistrationInput } from "../schema/input";
import { byInvoice, priceOrder, totalOf } from "../schema/pricing";
import type { LockedRegistrations, RegistrationRow } from "../schema/rows";
import type { InvoiceContent } from "../schema/stored";
import { bookingsOf } from "../schema/stored-order";
import { LARGEST_TOTAL, newReference } from "./placing";

export type Newcomer = {
  person: Named & { id: string };
  form: RegistrationInput;
  status: "held" | "confirmed" | "pending";
  payment: Movement;
};

type Planned = {
  row: Billed & Settled["data"] & { id: string; invoiceWaits: boolean };
  person: Named;
  entries: Settled["entries"];
  bookings: RegistrationRow["extras"];
  invoices: InvoiceContent[];
};

function firstInvoices(
  rules: Pick<LockedRegistrations, "conference" | "settings">,
  row: Planned["row"],
  person: Named,
  paidOn: string,
): InvoiceContent[] {
  const buyer = buyerOf(row, person, fullName(person));
  const parts = byInvoice(row.billed).filter((lines) => totalOf(lines) > 0);
  const invoices = parts.map((lines) =>
    draftInvoice(rules, row, lines[0]?.isSocial ? { ...buyer, order: "" } : buyer, lines),
  );
  for (const invoice of invoices)
    markPaid(invoice, paymentsOf(row)[invoice.lines[0]?.isSocial ? "social" : "ordinary"], paidOn);
  return invoices;
}

function plan({ conference, settings }: LockedRegistrations, offer: Offer, day: string, newcomer: Newcomer): Planned {
  const { person, form, status, payment } = newcomer;
  const { categoryId, companions, diet, needs, billingName, billingAddress, billingTaxId, billingOrder } = form;
  const order = {
    categoryId,
    companions: companions.length,
    extras: form.extras,
    stays: staysFor(offer.prices, form.extras),
    discount: null,
  };
  checkOrder(offer.prices, order, true);
  const lines = priceOrder(offer.prices, order);
  if (totalOf(lines) > LARGEST_TOTAL) throw notPossible("registration.refusals.tooDear");
  const id = v7();
  const empty = {
    id,
    status,
    lines,
    billed: [],
    charged: 0,
    paid: 0,
    socialPaid: 0,
    paidLate: false,
    expiresAt: null,
    paymentPending: false,
    groupId: null,
    taxTreatment: "standard" as const,
  };
  const { data, entries } = settle(settings, empty, { movement: payment.amount > 0 ? payment : undefined }, day);
  const now = new Date();
  // One literal with the spread last: V8 builds it several times faster than one of many spreads.
  const row = {
    id,
    conferenceId: conference.id,
    personId: person.id,
    tier: offer.tier,
    lines,
    reference: newReference(),
    ticket: randomBytes(12).toString("base64url"),
    isApproved: status !== "pending",
    categoryId,
    companions,
    diet,
    needs,
    billingName,
    billingAddress,
    billingTaxId,
    billingOrder,
    createdAt: now,
    queuedAt: now,
    taxTreatment: empty.taxTreatment,
    invoiceWaits: false,
    ...data,
  };
  const invoices = isInvoiceDue(settings, [row])
    ? firstInvoices({ conference, settings }, row, person, payment.day ?? day)
    : [];
  const issuable = invoices.filter((content) => !gapIn({ conference, settings }, content, row.charged));
  row.invoiceWaits = issuable.length < invoices.length;
  return { row, person, entries, bookings: bookingsOf(id, order), invoices: issuable };
}

/** Sends no mail. Call `save` before any other change to the conference's registrations, and at the end. */
export class NewRegistrations {
  private readonly planned: Planned[] = [];
  private stock: { offer: Offer; seats: number; day: string } | null = null;

  constructor(private readonly locked: LockedRegistrations) {}

  /** Refuses an order that is wrong or does not fit. Returns what is left to pay. */
  async add(newcomer: Newcomer): Promise<number> {
    const { locked } = this;
    this.stock ??= {
      offer: await readOffer(locked, null, true),
      seats: await freeSeats(locked),
      day: today(locked.conference.timeZone),
    };
    const { offer, seats, day } = this.stock;
    if (seats <= 0) throw invalidField("", "imports.problems.full");
    const planned = plan(locked, offer, day, newcomer);
    this.planned.push(planned);
    this.stock.seats--;
    for (const extra of offer.prices.extras) {
      const places = newcomer.form.extras[extra.id] ?? 0;
      if (extra.left !== null) extra.left -= places;
      // A list gives no dates, so a stay takes every night.
      const nights = extra.lodging?.left ?? {};
      for (const [night, left] of Object.entries(nights)) nights[night] = left - places;
    }
    return planned.row.balance;
  }

  /** The people must have been stored. */
  async save(): Promise<void> {
    const { locked } = this;
    const { tx } = locked;
    const planned = this.planned.splice(0);
    this.stock = null;
    await insertRows(
      tx,
      "Registration",
      planned.map(({ row }) => row),
      "fail",
    );
    await insertRows(
      tx,
      "ExtraBooking",
      planned.flatMap(({ bookings }) => bookings),
      "fail",
    );
    const entries = planned.flatMap((one) => one.entries).map((entry) => ({ id: v7(), method: null, ...entry }));
    await insertRows(tx, "LedgerEntry", entries, "fail");
    const names = planned.map(({ person }) => fullName(person));
    await logChanges(tx, locked, "registration.audit.registered", names);
    const drafts = planned.flatMap(({ row, invoices }) =>
      invoices.map((content) => ({ registrationId: row.id, groupId: null, content })),
    );
    await issue(locked, "invoice", drafts);
  }
}
