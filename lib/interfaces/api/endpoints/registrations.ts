import { z } from "zod";
import { email, orNull } from "@/lib/core/errors/fields";
import { orNotFound } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { cancelRegistration } from "@/lib/features/registration/commands/cancelling";
import { checkIn } from "@/lib/features/registration/commands/desk";
import { changeRegistration, registerSomeone } from "@/lib/features/registration/commands/registering";
import { maySeeRegistrations } from "@/lib/features/registration/policy";
import { readRegistrationSettings } from "@/lib/features/registration/queries/rows";
import { registrationInput } from "@/lib/features/registration/schema/input";
import { registrationInclude } from "@/lib/features/registration/schema/rows";
import { storedAnswers } from "@/lib/features/registration/schema/stored";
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
    .object({ email: text.nullable(), reference: text, ticket: text, charged: money, paid: money })
    .nullable()
    .describe("Null for the desk."),
  content: content.nullable().describe("Null for the desk."),
});

const options = z.object({
  currency: text,
  categories: z.array(named.extend({ earlyPrice: money.nullable(), price: money, latePrice: money.nullable() })),
  extras: z.array(named.extend({ price: money })),
  questions: z.array(
    z.object({ id: text, type: z.enum(RegistrationQuestionType), label: text, options: z.array(text) }),
  ),
});

async function read(scope: Scope, which: Prisma.RegistrationWhereInput, take: number): Promise<{ id: string }[]> {
  assertAllowed(maySeeRegistrations(scope));
  const seesAll = mayOrganize(scope).ok;
  const where = { ...which, conferenceId: scope.conference.id };
  const rows = await db().registration.findMany({ where, take, include: registrationInclude, orderBy: { id: "asc" } });
  return rows.map(({ person, extras, code, ...row }) => {
    const booked = Object.fromEntries(extras.map(({ extraId, quantity }) => [extraId, quantity]).sort());
    return {
      ...row,
      name: fullName(person),
      affiliation: person.affiliation,
      details: seesAll ? { ...row, email: person.email } : null,
      content: seesAll ? { ...person, ...row, extras: booked, code: code?.code ?? "" } : null,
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
