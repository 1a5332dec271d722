import { randomUUID } from "node:crypto";
import { startGroup } from "@/lib/features/registration/commands/groups/groups";
import { addMembers, cancelMember } from "@/lib/features/registration/commands/groups/members";
import { replaceMember } from "@/lib/features/registration/commands/groups/passing";
import { groupRegistrations, ungroupRegistration } from "@/lib/features/registration/commands/groups/regrouping";
import { recordPayment } from "@/lib/features/registration/commands/payments/manual";
import { groupPath } from "@/lib/features/registration/internal/own-registration";
import { inGroupOrder } from "@/lib/features/registration/queries/rows";
import { db } from "@/lib/platform/db/client";
import { SLUG } from "../world";
import { noteLeaving, someRegistration } from "./registration";
import { touch } from "./submissions";

/** With its payer's link, as the payer has it. */
async function someGroup({ model, as, pick }) {
  const group = pick(model.groups.filter(({ payer }) => payer.email));
  const row = await db().registrationGroup.findUniqueOrThrow({ where: { id: group.id }, include: { payer: true } });
  return { group, visitor: await as(null), token: groupPath({ slug: SLUG }, row).split("token=")[1] };
}

async function someMember({ pick }, { id: groupId }) {
  const rows = await db().registration.findMany({
    where: { groupId },
    include: { person: true },
    orderBy: inGroupOrder,
  });
  return pick(rows.map((row) => ({ ...row, key: row.person.familyName })));
}

/** Somebody whom the conference knows, or a guest without an address. */
function someColleague({ model, pick }) {
  const guest = {
    key: "guest",
    givenName: "Guest",
    familyName: pick(["Aalto", "Bruno", "Costa", "Duarte", "Ekberg"]),
    email: null,
  };
  const { givenName, familyName, email } = pick([guest, { ...pick(model.present), key: "known" }]);
  return { givenName, familyName, email };
}

export const groupSteps = {
  startGroup: [
    1,
    async ({ model, as, pick, say }) => {
      const payer = pick(model.groups.length < 2 ? model.users : []);
      say(`${payer.key} starts a group`);
      await startGroup(await as(payer), { billingAddress: "Campus" }, { client: randomUUID() });
      const { id, reference } = await db().registrationGroup.findFirstOrThrow({ orderBy: { createdAt: "desc" } });
      model.groups.push({ key: `group ${model.groups.length + 1}`, id, reference, payer, paid: 0 });
    },
  ],
  addToGroup: [
    3,
    async (step) => {
      const { group, visitor, token } = await someGroup(step);
      const colleague = someColleague(step);
      step.say(`${colleague.familyName} is added to ${group.key}`);
      await addMembers(visitor, token, { people: [{ ...colleague, categoryId: step.categoryId }] });
    },
  ],
  replaceInGroup: [
    1,
    async (step) => {
      const { group, visitor, token } = await someGroup(step);
      const [member, colleague] = [await someMember(step, group), someColleague(step)];
      step.say(`${colleague.familyName} replaces ${member.key} in ${group.key}`);
      await replaceMember(visitor, token, member.id, colleague);
      for (const talk of step.model.talks) touch(talk);
    },
  ],
  cancelInGroup: [
    1,
    async (step) => {
      const { group, visitor, token } = await someGroup(step);
      const member = await someMember(step, group);
      step.say(`${member.key} is cancelled in ${group.key}`);
      await cancelMember(visitor, token, member.id);
    },
  ],
  payForGroup: [
    2,
    async ({ model, team, pick, say }) => {
      const [group, amount] = [pick(model.groups), pick([100, 200, 1000])];
      say(`${group.key} pays ${amount}`);
      await recordPayment(await team(), group.id, { amount, method: "transfer" });
      group.paid += amount * 100;
      for (const talk of model.talks) touch(talk);
    },
  ],
  joinGroup: [
    2,
    async (step) => {
      const group = step.pick(step.model.groups);
      const { person, row } = await someRegistration(step, { groupId: null });
      step.say(`${person.key} is moved into ${group.key}`);
      await groupRegistrations(await step.team(), group.id, { ids: [row.id] });
      group.paid += person.paid;
      person.paid = 0;
    },
  ],
  leaveGroup: [
    2,
    async (step) => {
      const { person, row } = await someRegistration(step, { groupId: { not: null } });
      step.say(`${person.key} is taken out of their group`);
      await ungroupRegistration(await step.team(), row.groupId, row.id);
      noteLeaving(
        step.model,
        person,
        row.groupId,
        (await db().registration.findUniqueOrThrow({ where: { id: row.id } })).paid,
      );
    },
  ],
};
