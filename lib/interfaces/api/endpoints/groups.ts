import { z } from "zod";
import { orNotFound } from "@/lib/core/errors/refusal";
import {
  createGroup,
  payerInput,
  saveGroupDetails,
  takeGroupStep,
} from "@/lib/features/registration/commands/groups/groups";
import { addMembers, membersInput } from "@/lib/features/registration/commands/groups/members";
import {
  groupRegistrations,
  regroupInput,
  ungroupRegistration,
} from "@/lib/features/registration/commands/groups/regrouping";
import { changePrice, priceInput } from "@/lib/features/registration/commands/repricing";
import { inGroupOrder } from "@/lib/features/registration/queries/rows";
import { payerOf, sumsOf } from "@/lib/features/registration/schema/billing";
import { TAX_TREATMENTS } from "@/lib/features/registration/schema/input";
import { groupInclude } from "@/lib/features/registration/schema/rows";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import type { Prisma } from "@/lib/platform/db/client";
import { db } from "@/lib/platform/db/client";
import type { Call, Endpoint } from "../endpoint";
import { CONFERENCE } from "../endpoint";
import { pageOf, pageQuery, readPage, TEXT_KEY } from "../paging";
import { money } from "./registrations";

const text = z.string();

export const ALL_GROUPS = `${CONFERENCE}/groups`;

export const group = z.object({
  id: text,
  reference: text,
  payer: z.object({ givenName: text, familyName: text, email: text.nullable() }),
  billingName: text,
  billingAddress: text,
  billingTaxId: text,
  billingOrder: text,
  privateAddress: text,
  taxTreatment: z.enum(TAX_TREATMENTS),
  charged: money,
  paid: money,
  balance: money,
  registrationIds: z.array(text),
});

async function read(scope: Scope, which: Prisma.RegistrationGroupWhereInput, take: number): Promise<{ id: string }[]> {
  assertAllowed(mayOrganize(scope));
  const groups = await db().registrationGroup.findMany({
    where: { ...which, conferenceId: scope.conference.id },
    include: { ...groupInclude, members: { orderBy: inGroupOrder } },
    orderBy: { id: "asc" },
    take,
  });
  return groups.map(({ members, ...row }) => ({
    ...row,
    payer: { ...payerOf(row), email: row.payer.email },
    ...sumsOf({ rows: members }),
    registrationIds: members.map(({ id }) => id),
  }));
}

export const readGroupReply = async (scope: Scope, id = ""): Promise<object> =>
  orNotFound((await read(scope, { id }, 1))[0]);

type Change = Pick<Endpoint, "id" | "method" | "summary" | "body" | "creates">;

function change(
  path: string,
  endpoint: Change,
  command: (scope: Scope, id: string, call: Call) => Promise<unknown>,
): Endpoint {
  return {
    ...endpoint,
    path: `${ALL_GROUPS}/{id}${path}`,
    needs: "registrations:write",
    reply: group,
    async answer(call) {
      const [scope, id] = [await call.enter(), call.params.id ?? ""];
      // The commands would also take a payer's token.
      await readGroupReply(scope, id);
      await command(scope, id, call);
      return readGroupReply(scope, id);
    },
  };
}

export const REGISTRATION_GROUPS: Endpoint[] = [
  {
    id: "listGroups",
    method: "GET",
    path: ALL_GROUPS,
    summary: "For organizers: the groups of registrations that one payer pays for.",
    needs: "registrations:read",
    query: pageQuery,
    reply: pageOf(group),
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
    id: "createGroup",
    method: "POST",
    path: ALL_GROUPS,
    summary: "For organizers: starts an empty group for a payer.",
    needs: "registrations:write",
    body: payerInput,
    reply: group,
    creates: true,
    async answer({ enter, input }) {
      const scope = await enter();
      return readGroupReply(scope, await createGroup(scope, input));
    },
  },
  {
    id: "getGroup",
    method: "GET",
    path: `${ALL_GROUPS}/{id}`,
    summary: "For organizers: one group.",
    needs: "registrations:read",
    reply: group,
    answer: async ({ enter, params }) => readGroupReply(await enter(), params.id),
  },
  change(
    "",
    {
      id: "changeGroup",
      method: "PUT",
      body: payerInput,
      summary: "For organizers: changes the payer and the billing details. Invoices with other details are replaced.",
    },
    (scope, id, { input }) => saveGroupDetails(scope, id, input),
  ),
  change(
    "/people",
    {
      id: "addGroupPeople",
      method: "POST",
      body: membersInput,
      creates: true,
      summary: "For organizers: registers people in a group, all of them or none.",
    },
    (scope, id, { input }) => addMembers(scope, id, input),
  ),
  change(
    "/registrations",
    {
      id: "groupRegistrations",
      method: "POST",
      body: regroupInput,
      summary: "For organizers: moves registrations into a group, with what was paid for them.",
    },
    (scope, id, { input }) => groupRegistrations(scope, id, input),
  ),
  change(
    "/registrations/{registrationId}",
    {
      id: "ungroupRegistration",
      method: "DELETE",
      summary: "For organizers: takes a registration out of its group. It is not cancelled.",
    },
    (scope, id, { params }) => ungroupRegistration(scope, id, params.registrationId ?? ""),
  ),
  change(
    "/price",
    {
      id: "changeGroupPrice",
      method: "POST",
      body: priceInput,
      summary: "For organizers: moves a whole group to another price period, or changes how it is taxed.",
    },
    (scope, id, { input }) => changePrice(scope, id, input),
  ),
  change(
    "/invoice",
    {
      id: "invoiceGroup",
      method: "POST",
      summary: "For organizers: invoices what a group is charged, without waiting for its payment.",
    },
    (scope, id) => takeGroupStep(scope, id, "invoice"),
  ),
];
