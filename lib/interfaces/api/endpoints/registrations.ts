import { z } from "zod";
import { email, orNull } from "@/lib/core/errors/fields";
import { orNotFound } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { decideApplications, decisionInput } from "@/lib/features/registration/commands/applications";
import { cancelRegistration } from "@/lib/features/registration/commands/cancelling";
import { checkIn } from "@/lib/features/registration/commands/desk";
import { passSeat } from "@/lib/features/registration/commands/groups/passing";
import { assignRooms, roomsInput } from "@/lib/features/registration/commands/lodging";
import { changeRegistration, registerSomeone } from "@/lib/features/registration/commands/registering";
import { changePrice, priceInput } from "@/lib/features/registration/commands/repricing";
import { maySeeRegistrations } from "@/lib/features/registration/policy";
import { getRoomingList } from "@/lib/features/registration/queries/lodging";
import { readRegistrationSettings } from "@/lib/features/registration/queries/rows";
import {
  colleagueInput,
  PRICE_TIERS,
  registrationInput,
  TAX_TREATMENTS,
} from "@/lib/features/registration/schema/input";
import { registrationInclude } from "@/lib/features/registration/schema/rows";
import { storedAnswers } from "@/lib/features/registration/schema/stored";
import { bookedExtras } from "@/lib/features/registration/schema/stored-order";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Prisma, RegistrationQuestionType, RegistrationStatus } from "@/lib/platform/db/client";
import { CONFERENCE, type Endpoint, instant, named } from "../endpoint";
import { pageOf, pageQuery, readPage, TEXT_KEY } from "../paging";

const text = z.string();
export const money = z.int().describe("In minor units of the conference's currency.");
export const ALL_REGISTRATIONS = `${CONFERENCE}/registrations`;
const form = registrationInput.omit({ proof: true, version: true });

const content = z.object({
  givenName: text,
  familyName: text,
  affiliation: text,
  country: text.nullable(),
  categoryId: text.nullable(),
  companions: z.array(z.object({ name: text, diet: text })),
  extras: z.record(text, z.int()),
  stays: z.record(text, z.object({ arrival: text, departure: text })),
  motivation: text,
  roommate: text,
  privateAddress: text,
  code: text,
  proofNote: text,
  answers: storedAnswers,
  diet: text,
  needs: text,
  isListed: z.boolean(),
  billingName: text,
  billingAddress: text,
  billingTaxId: text,
  billingOrder: text,
});

export const registration = z.object({
  id: text,
  name: text,
  affiliation: text,
  status: z.enum(RegistrationStatus),
  balance: money,
  checkedInAt: instant.nullable(),
  version: z.int(),
  details: z
    .object({
      email: text.nullable(),
      reference: text,
      ticket: text,
      charged: money,
      paid: money,
      groupId: text.nullable(),
      tier: z.enum(PRICE_TIERS),
      taxTreatment: z.enum(TAX_TREATMENTS),
      paymentPending: z.boolean(),
      room: text,
    })
    .nullable()
    .describe("Null for the desk."),
  content: content.nullable().describe("Null for the desk."),
});

const options = z.object({
  currency: text,
  categories: z.array(named.extend({ earlyPrice: money.nullable(), price: money, latePrice: money.nullable() })),
  extras: z.array(
    named.extend({
      price: money,
      isSocial: z.boolean(),
      firstArrival: text.nullable().describe("Set for a type of room, whose price is for one night."),
      lastDeparture: text.nullable(),
    }),
  ),
  questions: z.array(
    z.object({ id: text, type: z.enum(RegistrationQuestionType), label: text, options: z.array(text) }),
  ),
});

const roomingList = z.object({
  guests: z.array(
    z.object({
      id: text,
      givenName: text,
      familyName: text,
      type: text,
      arrival: text,
      departure: text,
      places: z.int(),
      roommate: text,
      room: text,
    }),
  ),
});

async function read(scope: Scope, which: Prisma.RegistrationWhereInput, take: number): Promise<{ id: string }[]> {
  assertAllowed(maySeeRegistrations(scope));
  const seesAll = mayOrganize(scope).ok;
  const where = { ...which, conferenceId: scope.conference.id };
  const rows = await db().registration.findMany({ where, take, include: registrationInclude, orderBy: { id: "asc" } });
  return rows.map(({ person, extras, code, ...row }) => {
    return {
      ...row,
      name: fullName(person),
      affiliation: person.affiliation,
      details: seesAll ? { ...row, email: person.email } : null,
      content: seesAll ? { ...person, ...row, ...bookedExtras({ extras }), code: code?.code ?? "" } : null,
    };
  });
}

export const readRegistration = async (scope: Scope, id = ""): Promise<object> =>
  orNotFound((await read(scope, { id }, 1))[0]);

export const REGISTRATIONS: Endpoint[] = [
  {
    id: "getRegistrationOptions",
    method: "GET",
    path: `${CONFERENCE}/registration-options`,
    summary: "For organizers: the categories, extras and questions that a registration can name.",
    needs: "registrations:read",
    reply: options,
    async answer({ enter }) {
      const scope = await enter();
      assertAllowed(mayOrganize(scope));
      const listed = { where: { conferenceId: scope.conference.id }, orderBy: { position: "asc" } } as const;
      const [{ currency }, categories, extras, questions] = await Promise.all([
        readRegistrationSettings(scope.conference.id),
        db().feeCategory.findMany(listed),
        db().extra.findMany(listed),
        db().registrationQuestion.findMany(listed),
      ]);
      return { currency, categories, extras, questions };
    },
  },
  {
    id: "listRegistrations",
    method: "GET",
    path: ALL_REGISTRATIONS,
    summary: "For organizers and the desk: all registrations.",
    needs: "registrations:read",
    query: pageQuery,
    reply: pageOf(registration),
    async answer({ enter, query }) {
      const scope = await enter();
      return readPage(
        query,
        TEXT_KEY,
        (gt, take) => read(scope, { id: { gt } }, take),
        ({ id }) => id,
      );
    },
  },
  {
    id: "createRegistration",
    method: "POST",
    path: ALL_REGISTRATIONS,
    summary: "For organizers: registers someone, who is told by mail.",
    needs: "registrations:write",
    body: form.extend({ email: orNull(email) }),
    reply: registration,
    creates: true,
    async answer({ enter, input }) {
      const scope = await enter();
      return readRegistration(scope, (await registerSomeone(scope, input)).id);
    },
  },
  {
    id: "getRegistration",
    method: "GET",
    path: `${ALL_REGISTRATIONS}/{id}`,
    summary: "One registration.",
    needs: "registrations:read",
    reply: registration,
    answer: async ({ enter, params }) => readRegistration(await enter(), params.id),
  },
  {
    id: "changeRegistration",
    method: "PUT",
    path: `${ALL_REGISTRATIONS}/{id}`,
    summary: "For organizers: changes a registration. Send the whole `content` that you read, with its `version`.",
    needs: "registrations:write",
    body: form.extend({ version: z.int32().min(0) }),
    reply: registration,
    async answer({ enter, params, input }) {
      const scope = await enter();
      return readRegistration(scope, (await changeRegistration(scope, params.id ?? "", input)).id);
    },
  },
  {
    id: "cancelRegistration",
    method: "POST",
    path: `${ALL_REGISTRATIONS}/{id}/cancel`,
    summary: "For organizers: cancels a registration. `percent` replaces the usual cancellation fee.",
    needs: "registrations:write",
    body: z.object({ reason: text.optional(), percent: z.int().min(0).max(100).optional() }),
    reply: registration,
    async answer({ enter, params, input }) {
      const scope = await enter();
      await cancelRegistration(scope, params.id ?? "", input);
      return readRegistration(scope, params.id);
    },
  },
  {
    id: "passSeat",
    method: "POST",
    path: `${ALL_REGISTRATIONS}/{id}/pass`,
    summary:
      "For organizers: passes a seat to another person, and returns that person's registration. Whoever paid stays the payer.",
    needs: "registrations:write",
    body: colleagueInput,
    reply: registration,
    creates: true,
    async answer({ enter, params, input }) {
      const scope = await enter();
      return readRegistration(scope, await passSeat(scope, params.id ?? "", input));
    },
  },
  {
    id: "changeRegistrationPrice",
    method: "POST",
    path: `${ALL_REGISTRATIONS}/{id}/price`,
    summary: "For organizers: moves a registration to another price period, or changes how it is taxed.",
    needs: "registrations:write",
    body: priceInput,
    reply: registration,
    async answer({ enter, params, input }) {
      const scope = await enter();
      await readRegistration(scope, params.id);
      await changePrice(scope, params.id ?? "", input);
      return readRegistration(scope, params.id);
    },
  },
  {
    id: "decideApplications",
    method: "POST",
    path: `${CONFERENCE}/admissions`,
    summary: "For organizers: admits or declines registrations whose status is `applied`, all of them or none.",
    needs: "registrations:write",
    body: decisionInput,
    reply: z.object({ count: z.int() }),
    answer: async ({ enter, input }) => ({ count: await decideApplications(await enter(), input) }),
  },
  {
    id: "getRoomingList",
    method: "GET",
    path: `${CONFERENCE}/lodging`,
    summary: "For organizers: who sleeps in which type of room, and when.",
    needs: "registrations:read",
    reply: roomingList,
    answer: async ({ enter }) => getRoomingList(await enter()),
  },
  {
    id: "assignRooms",
    method: "PATCH",
    path: `${CONFERENCE}/lodging`,
    summary: "For organizers: notes the room of each registration that is named.",
    needs: "registrations:write",
    body: roomsInput,
    reply: roomingList,
    async answer({ enter, input }) {
      const scope = await enter();
      await assignRooms(scope, input);
      return getRoomingList(scope);
    },
  },
  {
    id: "checkIn",
    method: "POST",
    path: `${CONFERENCE}/check-ins`,
    summary: "For organizers and the desk: checks someone in by what their ticket's QR code says.",
    needs: "registrations:write",
    body: z.object({ ticket: text.regex(/^[ -~]{1,2000}$/) }),
    reply: z.object({ outcome: z.enum(["first", "again", "noSeat"]) }),
    answer: async ({ enter, input }) => checkIn(await enter(), String(input.ticket)),
  },
];
