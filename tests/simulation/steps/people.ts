import { makeMainAddress } from "@/lib/features/accounts/commands/addresses";
import { actorById } from "@/lib/features/accounts/commands/sessions";
import { updatePerson } from "@/lib/features/people/commands/directory";
import { answerInvitation, invitePerson } from "@/lib/features/people/commands/invitations";
import { grantRole, revokeRole } from "@/lib/features/people/commands/team";
import { listOwnHandOvers } from "@/lib/features/people/queries/hand-overs";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import { db } from "@/lib/platform/db/client";
import { deleteAccount } from "@/lib/workflows/accounts/deletion";
import { answerHandOver } from "@/lib/workflows/people/consent";
import { mergePeople } from "@/lib/workflows/people/merge";
import { must, mustEqual } from "../model";

const CONSENT = "rights leave an account only with its consent";

const others = (model) => model.present.slice(1);

async function change({ team, rowOf }, person, changes) {
  const row = await rowOf(person);
  return updatePerson(await team(), row.id, { ...row, ...changes });
}

/** A merge is refused for a byline, but not for unsent text, which its authors then have to correct. */
const shareUnsentText = (model, one, other) =>
  model.talks.some(({ typed, pending }) =>
    [typed, pending].some((copy) => copy?.authors.includes(one) && copy.authors.includes(other)),
  );

export const peopleSteps = {
  invite: [
    2,
    async ({ model, team, pick, say }) => {
      const person = pick(model.users.slice(1).filter(({ roles }) => !roles.has("reviewer")));
      say(`${person.key} is invited to review`);
      await invitePerson(await team(), { ...person, role: "reviewer" });
      person.isInvited = true;
    },
  ],
  answerInvitation: [
    3,
    async ({ model, pick, say }) => {
      const [person, accepts] = [pick(model.present.filter(({ isInvited }) => isInvited)), pick([true, true, false])];
      say(`${person.key} ${accepts ? "accepts" : "declines"} the invitation`);
      const where = { status: "pending", person: { email: person.email } } as const;
      const { token } = pick(await db().invitation.findMany({ where, take: 1 }));
      await answerInvitation(ANONYMOUS, token, accepts);
      person.isInvited = (await db().invitation.count({ where })) > 0;
      if (accepts) person.roles.add("reviewer");
    },
  ],
  grantRole: [
    1,
    async ({ model, team, pick, say }) => {
      const [person, role] = [pick(model.users.slice(1)), pick(["reviewer", "chair"])];
      say(`${person.key} is made a ${role}`);
      await grantRole(await team(), { ...person, role });
      person.roles.add(role);
      person.isInvited &&= role !== "reviewer";
    },
  ],
  revokeRole: [
    1,
    async ({ model, team, pick, say }) => {
      const person = pick(model.committee.filter(({ roles }) => roles.has("reviewer")));
      say(`${person.key} stops being a reviewer`);
      const grant = await db().roleGrant.findFirstOrThrow({
        where: { role: "reviewer", person: { email: person.email } },
      });
      await revokeRole(await team(), grant.id);
      person.roles.delete("reviewer");
      if (!person.roles.has("chair")) for (const talk of model.talks) if (talk.deputy === person) talk.deputy = null;
    },
  ],
  correctName: [
    2,
    async (step) => {
      const person = step.pick(others(step.model));
      step.say(`the name of ${person.key} is corrected`);
      await change(step, person, { familyName: `${person.familyName}a` });
      person.familyName += "a";
    },
  ],
  correctAddress: [
    2,
    async (step) => {
      const person = step.pick(others(step.model).filter(({ actor }) => !actor || step.id % 4 === 0));
      const email = `new${step.id}.${person.email}`;
      step.say(`the address of ${person.key} is corrected`);
      mustEqual(
        await change(step, person, { email }),
        !person.actor,
        CONSENT,
        `that the address of ${person.key} changes at once`,
      );
      if (person.actor) person.wish = { email };
      else step.model.readdress(person, email);
    },
  ],
  moveToNewAddress: [
    1,
    async ({ model, id, pick, say }) => {
      const person = pick(model.users.slice(1));
      const address = `main${id}@${person.email.split("@")[1]}`;
      say(`${person.key} makes ${address} their main address`);
      await db().userEmail.create({ data: { address, userId: person.actor.userId } });
      await makeMainAddress(await actorById(db(), person.actor.userId), address);
      model.readdress(person, address);
      person.actor = await actorById(db(), person.actor.userId);
    },
  ],
  merge: [
    1,
    async ({ model, team, rowOf, pick, say }) => {
      const twins = others(model).flatMap((one) =>
        others(model)
          .filter(({ key }) => key === `${one.key}2`)
          .map((twin) => ({ key: one.key, one, twin })),
      );
      const anyTwo = { key: "any", one: pick(others(model)), twin: pick(others(model)) };
      const { one, twin } = pick([...twins, anyTwo]);
      const [kept, duplicate] = pick([0, 1]) ? [one, twin] : [twin, one];
      pick(shareUnsentText(model, kept, duplicate) ? [] : [true]);
      const isLost = pick([true, false]);
      say(`${duplicate.key} is merged into ${kept.key}${isLost ? " by the administrator" : ""}`);
      const isMerged = await mergePeople(await team(), (await rowOf(kept)).id, (await rowOf(duplicate)).id, { isLost });
      mustEqual(isMerged, isLost || !duplicate.actor, CONSENT, `that ${duplicate.key} is merged at once`);
      if (isMerged) model.merge(kept, duplicate);
      else duplicate.wish = { kept };
    },
  ],
  answerRequest: [
    2,
    async ({ model, as, pick, say }) => {
      const person = pick(model.users.filter(({ wish }) => wish));
      const { kept, email } = person.wish;
      // Only to merges, since a new address would need a new account.
      const agrees = !email && !shareUnsentText(model, kept, person) && pick([1, 2, 3]) > 1;
      say(`${person.key} ${agrees ? "agrees to" : "refuses"} the request`);
      const scope = await as(person);
      const [request] = await listOwnHandOvers(scope);
      must(request, CONSENT, `${person.key} is shown no request`);
      await answerHandOver(scope, request.id, agrees);
      person.wish = null;
      if (agrees) model.merge(kept, person);
    },
  ],
  deleteAccount: [
    1,
    async ({ model, pick, say }) => {
      const person = pick(model.users.length > 8 ? model.users.slice(3) : []);
      say(`${person.key} deletes their account`);
      const { email } = person;
      await deleteAccount(person.actor, { email });
      model.talks = model.talks.filter(({ state, submitter }) => state !== "draft" || submitter !== person);
      model.readdress(person, null);
      model.formerAddresses.delete(email);
      person.actor = null;
      for (const talk of model.talks) if (talk.deputy === person) talk.deputy = null;
      for (const talk of model.talks) {
        if (model.owns(person, talk) && ![...talk.authors, talk.submitter].some((one) => one?.email)) talk.typed = null;
      }
    },
  ],
};
