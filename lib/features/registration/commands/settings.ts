import { z } from "zod";
import { checkbox, day, line, orNull, text, version, wholeNumber } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import type { FieldProblems } from "@/lib/core/errors/refusal";
import { invalidField, invalidFields, orNotFound, Refusal, refuseIfStale } from "@/lib/core/errors/refusal";
import { CURRENCIES, decimalsOf, MAX_AMOUNT } from "@/lib/core/money/money";
import { replaceLogo } from "@/lib/features/conferences/commands/logos";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { Prisma } from "@/lib/platform/db/client";
import { encrypt } from "@/lib/platform/settings/secrets";
import { readIssuerGaps } from "../internal/invoices/content";
import { ibansIn } from "../internal/payments/bank-account";
import { paymentLinkProblem } from "../internal/payments/payment-link";
import { inGroupOrder } from "../queries/rows";
import { countSeated } from "../queries/seats";
import type { RegistrationDeadline } from "../schema/input";
import { amountIn, taxRate } from "../schema/input";
import { type LockedRegistrations, type RegistrationSettings, registrationInclude } from "../schema/rows";
import { applyChange, applyToEach } from "./apply-change";
import { changeTerms } from "./opening";

/** Prices keep their figures: 120.00 euros become 120 yen. Once money has moved, or while anyone has agreed to a price, the currency is fixed. */
async function changeCurrency({ tx, settings }: LockedRegistrations, currency: string): Promise<number> {
  const where = { conferenceId: settings.conferenceId };
  const priced = {
    OR: [
      { charged: { gt: 0 } },
      { ledger: { some: { kind: { not: "charge" } } } },
      { status: { in: ["waiting", "offered", "applied"] } },
    ],
  } satisfies Prisma.RegistrationWhereInput;
  if (settings.lastInvoice > 0 || (await tx.registration.count({ where: { ...where, ...priced } })))
    throw invalidField("currency", "registration.refusals.currencyFixed");
  const factor = 10 ** (decimalsOf(currency) - decimalsOf(settings.currency));
  const moved = (amount: number): number => Math.min(MAX_AMOUNT, Math.round(amount * factor));
  for (const { id, earlyPrice, price, latePrice } of await tx.feeCategory.findMany({ where })) {
    const data = {
      earlyPrice: earlyPrice && moved(earlyPrice),
      price: moved(price),
      latePrice: latePrice && moved(latePrice),
    };
    await tx.feeCategory.update({ where: { id }, data });
  }
  for (const { id, price } of await tx.extra.findMany({ where }))
    await tx.extra.update({ where: { id }, data: { price: moved(price) } });
  for (const { id, amount } of await tx.discountCode.findMany({ where }))
    await tx.discountCode.update({ where: { id }, data: { amount: amount && moved(amount) } });
  return moved(settings.companionPrice);
}

const stripeKey = (prefix: RegExp): z.ZodType<string | null> =>
  orNull(z.string().trim().max(300).regex(prefix, "registration.refusals.stripeKey"));

const PARTS = {
  async seats({ tx, settings }, input) {
    const given = parseInput(
      z.object({
        instructions: text(5000),
        capacity: orNull(wholeNumber(1, 1_000_000)),
        offerHours: wholeNumber(1, 24 * 60).default(48),
        byApplication: checkbox,
        changesUntil: orNull(day),
        maxCompanions: wholeNumber(0, 10).default(0),
        companionPrice: orNull(amountIn(settings.currency)),
      }),
      input,
    );
    const taken = await countSeated(tx, settings.conferenceId);
    if (given.capacity !== null && given.capacity < taken)
      throw invalidField("capacity", "registration.refusals.belowTaken", { taken });
    return { ...given, companionPrice: given.companionPrice ?? 0 };
  },

  async prices(locked, input) {
    const currency = z.string().refine((code) => CURRENCIES.includes(code), "errors.choose");
    const given = parseInput(z.object({ currency, earlyUntil: orNull(day), lateFrom: orNull(day) }), input);
    if (given.earlyUntil && given.lateFrom && given.lateFrom <= given.earlyUntil)
      throw invalidField("lateFrom", "registration.refusals.lateBeforeEarly");
    if (given.currency === locked.settings.currency) return given;
    return { ...given, companionPrice: await changeCurrency(locked, given.currency) };
  },

  async payment({ tx, settings }, input) {
    const { conferenceId } = settings;
    const { key, webhookSecret, forgetKeys, ...given } = parseInput(
      z.object({
        holdDays: orNull(wholeNumber(1, 365)),
        freeCancelUntil: orNull(day),
        cancelFeePercent: wholeNumber(0, 100).default(0),
        bankDetails: text(1000),
        accountHolder: line(70),
        paymentLink: line(2000),
        takesAtDesk: checkbox,
        takesCards: checkbox,
        key: stripeKey(/^[sr]k_\w+$/),
        webhookSecret: stripeKey(/^whsec_\S+$/),
        forgetKeys: checkbox,
      }),
      input,
    );
    if (!key !== !webhookSecret) throw invalidField(key ? "webhookSecret" : "key", "errors.required");
    const mistyped = ibansIn(given.bankDetails).find(({ isValid }) => !isValid);
    if (mistyped && given.bankDetails !== settings.bankDetails)
      throw invalidField("bankDetails", "registration.refusals.iban", { iban: mistyped.iban });
    const linkProblem = given.paymentLink && paymentLinkProblem(given.paymentLink);
    if (linkProblem) throw invalidFields({ paymentLink: linkProblem });
    if (key || forgetKeys) await tx.cardPayment.deleteMany({ where: { isTest: true, registration: { conferenceId } } });
    if (key || forgetKeys || !given.takesCards) Object.assign(given, { cardProblem: "", missedWebhook: false });
    if (key && webhookSecret)
      return {
        ...given,
        stripeKey: encrypt(key, conferenceId),
        stripeWebhookSecret: encrypt(webhookSecret, conferenceId),
      };
    return forgetKeys ? { ...given, stripeKey: null, stripeWebhookSecret: null } : given;
  },

  async invoices({ tx, settings, conference }, input) {
    const given = parseInput(
      z.object({
        issuerName: line(300),
        issuerAddress: text(500),
        issuerTaxId: line(60),
        taxName: line(30),
        taxRate: orNull(taxRate),
        invoicePrefix: line(20),
        invoiceNote: text(1000),
        exemptionNote: text(500),
        invoiceAtOnce: checkbox,
      }),
      input,
    );
    if (!given.issuerName && settings.lastInvoice > 0) throw invalidField("issuerName", "errors.required");
    const issuer = { ...given, taxRate: given.taxRate ?? 0 };
    const gaps = given.issuerName ? await readIssuerGaps(tx, conference, issuer) : [];
    if (gaps.length > 0)
      throw invalidFields(
        Object.fromEntries(
          gaps.map((field) => [
            field,
            {
              key:
                field === "exemptionNote"
                  ? "registration.refusals.exemptionNote"
                  : "registration.refusals.neededOnInvoice",
            },
          ]),
        ),
      );
    return issuer;
  },

  async letters({ tx, settings }, input) {
    const picture = { signature: z.unknown().optional(), removeSignature: checkbox };
    const {
      signature: logo,
      removeSignature: removeLogo,
      ...given
    } = parseInput(
      z.object({ signatory: line(), signatoryRole: line(), paper: z.enum(["a4", "letter"]).default("a4"), ...picture }),
      input,
    );
    return {
      ...given,
      signatureFileId: await replaceLogo(
        tx,
        settings.conferenceId,
        settings.signatureFileId,
        { logo, removeLogo },
        "signature",
      ),
    };
  },
} satisfies Record<string, (locked: LockedRegistrations, input: unknown) => Promise<Partial<RegistrationSettings>>>;

export type SettingsPart = keyof typeof PARTS;

/** Invoices that waited for an issuer, and holds that no longer need a payment. */
async function catchUp(locked: LockedRegistrations, part: SettingsPart): Promise<void> {
  const { tx, settings } = locked;
  if (part === "invoices" ? !settings.issuerName : settings.holdDays !== null) return;
  const uninvoiced = {
    charged: { gt: 0 },
    OR: [{ invoiceWaits: true }, { groupId: null, invoices: { none: {} } }, { group: { invoices: { none: {} } } }],
  };
  const where = {
    conferenceId: settings.conferenceId,
    ...(part === "invoices" ? uninvoiced : { status: "held" as const }),
  };
  const rows = await tx.registration.findMany({ where, include: registrationInclude, orderBy: inGroupOrder });
  await applyToEach(locked, rows, (row) => applyChange(locked, row, { isOneOfMany: true }), {
    documentsOnly: part === "invoices",
  });
}

/** All the parts or none, with the mistakes of all of them in one refusal. */
export async function saveSettings(scope: Scope, which: SettingsPart | SettingsPart[], input: unknown): Promise<void> {
  assertAllowed(mayEditConference(scope));
  const parts = [which].flat().map((part) => orNotFound(Object.hasOwn(PARTS, part) ? part : null));
  const seen = parseInput(z.object({ version: orNull(version) }), input).version ?? undefined;
  await changeTerms(scope, input, async (locked) => {
    const data: Partial<RegistrationSettings> = {};
    const problems: FieldProblems = {};
    for (const part of parts) {
      try {
        Object.assign(data, await PARTS[part](locked, input));
      } catch (error) {
        if (!(error instanceof Refusal && error.kind === "invalid")) throw error;
        Object.assign(problems, error.fields);
      }
    }
    if (Object.keys(problems).length > 0) throw invalidFields(problems);
    const where = { conferenceId: scope.conference.id, version: seen };
    refuseIfStale(
      await locked.tx.registrationSettings.updateMany({ where, data: { ...data, version: { increment: 1 } } }),
    );
    Object.assign(locked.settings, data);
    await logChange(locked.tx, scope, "registration.audit.settings");
    for (const part of parts) await catchUp(locked, part);
  });
}

/** For a conference that moves. */
export async function storeRegistrationDeadlines(
  { tx, settings }: LockedRegistrations,
  days: Partial<Record<RegistrationDeadline, string>>,
): Promise<void> {
  if (Object.keys(days).length === 0) return;
  const { conferenceId, earlyUntil, lateFrom } = { ...settings, ...days };
  if (earlyUntil && lateFrom && lateFrom <= earlyUntil)
    throw invalidField("deadlines", "registration.refusals.lateBeforeEarly");
  await tx.registrationSettings.update({ where: { conferenceId }, data: { ...days, version: { increment: 1 } } });
}
