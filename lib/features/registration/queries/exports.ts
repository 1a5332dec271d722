import { z } from "zod";
import type { FileContent } from "@/lib/core/bytes/file-content";
import { orNotFound } from "@/lib/core/errors/refusal";
import { decimalsOf, inMajorUnits, sum } from "@/lib/core/money/money";
import { type ExportColumn, type ExportValue, SHEET_FORMATS, writeSheet } from "@/lib/core/sheets/write";
import { fullName } from "@/lib/core/text/names";
import { toWallClock } from "@/lib/core/time/wall-clock";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Prisma } from "@/lib/platform/db/client";
import { inOrder } from "../internal/price-list";
import { maySeeRegistrations } from "../policy";
import { payerName } from "../schema/billing";
import { nightsOf, taxLines } from "../schema/pricing";
import { groupInclude } from "../schema/rows";
import { invoiceContent, storedAnswers, storedCompanions } from "../schema/stored";
import { getRoomingList } from "./lodging";
import { listParticipants, type Participant } from "./participants";
import { getCatering, getIncome, listTalksWithoutPresenter } from "./reports";
import { chargesFees, readRegistrationSettings } from "./rows";
import { selectRegistrations } from "./table";

/** A function that gives minor units is marked as money by being wrapped in `{ money }`. */
type Column<Row> = [header: string, value: ((row: Row) => ExportValue) | { money: (row: Row) => number }];
type Write = <Row>(rows: Row[], columns: Column<Row>[]) => Promise<FileContent>;
type Export = (scope: Scope, write: Write, query: unknown) => Promise<FileContent>;

function personColumns<Row>(person: (row: Row) => Participant): Column<Row>[] {
  return [
    ["First name", (row) => person(row).givenName],
    ["Last name", (row) => person(row).familyName],
    ["Affiliation", (row) => person(row).affiliation],
    ["Country", (row) => person(row).country],
  ];
}

const include = { person: true, category: true, code: true, extras: true, group: true } as const;
type Exported = Prisma.RegistrationGetPayload<{ include: typeof include }>;

const MONEY: Column<Exported>[] = [
  ["Charged", { money: (row) => row.charged }],
  ["Paid", { money: (row) => row.paid }],
  ["Balance", { money: (row) => row.balance }],
];
const BILLING: Column<Exported>[] = [
  ["Code", (row) => row.code?.code ?? null],
  ["Billing name", (row) => row.billingName],
  ["Billing address", (row) => row.billingAddress],
  ["Tax ID", (row) => row.billingTaxId],
  ["Purchase order", (row) => row.billingOrder],
  ["Group", (row) => row.group?.reference ?? null],
];

const registrations: Export = async (scope, write, query) => {
  const { id: conferenceId, timeZone } = scope.conference;
  const lists = { where: { conferenceId }, ...inOrder };
  const [rows, extras, questions, hasFees] = await Promise.all([
    db().registration.findMany({ ...(await selectRegistrations(scope, query)), include }),
    db().extra.findMany(lists),
    db().registrationQuestion.findMany(lists),
    chargesFees(conferenceId),
  ]);
  const moment = (at: Date | null): string | null => at && toWallClock(at, timeZone).replace("T", " ");
  const forOrganizers: Column<Exported>[] = [
    ["Diet", (row) => row.diet],
    ["Needs", (row) => row.needs],
    ["Listed", (row) => (row.isListed ? "yes" : "no")],
    ...(rows.some((row) => row.motivation) ? [["Motivation", (row) => row.motivation] satisfies Column<Exported>] : []),
    ...questions.map(
      ({ id, label }): Column<Exported> => [
        label,
        (row) => [storedAnswers.parse(row.answers)[id] ?? []].flat().join("; "),
      ],
    ),
    ...(hasFees ? BILLING : []),
  ];
  return write(rows, [
    ...personColumns((row: Exported) => row.person),
    ["Email", (row) => row.person.email],
    ["Reference", (row) => row.reference],
    ["Status", (row) => row.status],
    ["Category", (row) => row.category?.name ?? null],
    ["Registered", (row) => moment(row.createdAt)],
    ["Checked in", (row) => moment(row.checkedInAt)],
    [
      "Companions",
      (row) =>
        storedCompanions
          .parse(row.companions)
          .map(({ name }) => name)
          .join("; "),
    ],
    ...extras.map(
      ({ id, name }): Column<Exported> => [
        name,
        (row) => row.extras.find(({ extraId }) => extraId === id)?.quantity ?? 0,
      ],
    ),
    ...(hasFees ? MONEY : []),
    ...(mayOrganize(scope).ok ? forOrganizers : []),
  ]);
};

const EXPORTS = {
  registrations,
  participants: async (scope, write) =>
    write(
      await listParticipants(scope),
      personColumns((row: Participant) => row),
    ),

  async ledger({ conference }, write) {
    const entries = await db().ledgerEntry.findMany({
      where: {
        registration: { conferenceId: conference.id },
        OR: [{ reason: null }, { reason: { not: "allocation" } }],
      },
      include: { registration: { select: { reference: true, person: true } }, group: { include: groupInclude } },
      orderBy: { serial: "asc" },
    });
    return write(entries, [
      ["Date", (row) => row.day],
      ["Reference", ({ group, kind, registration }) => (group && kind !== "charge" ? group : registration).reference],
      [
        "Name",
        ({ group, kind, registration }) =>
          group && kind !== "charge" ? payerName({ group, rows: [] }) : fullName(registration.person),
      ],
      ["Kind", (row) => row.kind],
      ["Method", (row) => row.method],
      ["Change in balance", { money: (row) => row.amount }],
      ["Note", (row) => row.note],
      ["Reason", (row) => row.reason],
      ["Group", (row) => row.group?.reference ?? null],
    ]);
  },

  async invoices({ conference }, write) {
    const rows = await db().invoice.findMany({
      where: { conferenceId: conference.id },
      orderBy: [{ kind: "asc" }, { number: "asc" }],
    });
    const invoices = rows.map((row) => ({ ...row, ...invoiceContent.parse(row.content) }));
    return write(invoices, [
      ["Number", (row) => row.code],
      ["Kind", (row) => row.kind],
      ["Date", (row) => row.day],
      ["Corrects", (row) => row.corrects],
      ["Billing name", (row) => row.buyer.name],
      ["Tax ID", (row) => row.buyer.taxId],
      ["Reference", (row) => row.reference],
      ["Currency", (row) => row.currency],
      ["Net", { money: (row) => sum(taxLines(row.lines, row.terms?.standing).map(({ net }) => net)) }],
      ["Tax", { money: (row) => sum(taxLines(row.lines, row.terms?.standing).map(({ tax }) => tax)) }],
      ["Total", { money: (row) => row.total }],
    ]);
  },

  income: async (scope, write) =>
    write((await getIncome(scope)).items, [
      ["Item", (row) => row.label],
      ["Quantity", (row) => row.quantity],
      ["Amount", { money: (row) => row.amount }],
    ]),

  async catering(scope, write) {
    const { meals, diets } = await getCatering(scope);
    return write(meals, [
      ["Occasion", (row) => row.name ?? "Everyone"],
      ["Total", (row) => row.total],
      ...diets.map((diet): Column<(typeof meals)[number]> => [diet, (row) => row.diets[diet] ?? 0]),
    ]);
  },

  rooming: async (scope, write) =>
    write((await getRoomingList(scope)).guests, [
      ["First name", (row) => row.givenName],
      ["Last name", (row) => row.familyName],
      ["Room type", (row) => row.type],
      ["Arrival", (row) => row.arrival],
      ["Departure", (row) => row.departure],
      ["Nights", (row) => nightsOf(row).length],
      ["Guests", (row) => row.places],
      ["Companions", (row) => row.companions.join("; ")],
      ["Would share with", (row) => row.roommate],
      ["Room", (row) => row.room],
      ["Status", (row) => row.status],
    ]),
  presenters: async (scope, write) =>
    write(await listTalksWithoutPresenter(scope), [
      ["Number", (row) => row.number],
      ["Title", (row) => row.title],
      ["Presenters", (row) => row.presenters],
      ["Email", (row) => row.emails],
    ]),
} satisfies Record<string, Export>;

export type ExportName = keyof typeof EXPORTS;
export const EXPORT_NAMES = Object.keys(EXPORTS);

export async function exportTable(scope: Scope, name: string, query: Record<string, string>): Promise<FileContent> {
  assertAllowed(name === "registrations" ? maySeeRegistrations(scope) : mayOrganize(scope));
  const run: Export = orNotFound(Object.hasOwn(EXPORTS, name) ? EXPORTS[name as ExportName] : null);
  const format = z.enum(SHEET_FORMATS).catch("xlsx").parse(query.format);
  const { currency } = await readRegistrationSettings(scope.conference.id);
  const columnOf = <Row>([header, value]: Column<Row>): ExportColumn<Row> =>
    "money" in value
      ? { header, value: (row) => inMajorUnits(value.money(row), currency), decimals: decimalsOf(currency) }
      : { header, value };
  return run(
    scope,
    (rows, columns) => writeSheet(`${scope.conference.slug}-${name}`, format, columns.map(columnOf), rows),
    query,
  );
}
