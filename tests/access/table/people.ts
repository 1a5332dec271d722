import { randomUUID } from "node:crypto";
import { db } from "@/lib/platform/db/client";
import { EVERYONE, MANAGE, ORGANIZERS, SECRET, SIGNED_IN, SITE, type Table } from "../support/world";

async function pair({ person }) {
  const [{ id }, { id: other }] = [await person({ givenName: SECRET }), await person()];
  const form = { familyName: "Renamed", version: 1 };
  return { id, person: id, oneId: id, keptId: id, otherId: other, duplicateId: other, query: `with=${other}`, form };
}

async function invitation({ person }) {
  const data = {
    personId: (await person({ email: `${randomUUID()}@example.org` })).id,
    role: "desk",
    token: randomUUID(),
  };
  const { id, token } = await db().invitation.create({ data });
  return { id, token, query: `token=${token}` };
}

async function grant({ person }) {
  return { grantId: (await db().roleGrant.create({ data: { personId: (await person()).id, role: "desk" } })).id };
}

async function seat({ person, conferenceId }) {
  const personId = (await person()).id;
  const members = { create: { personId, position: 0 } };
  const data = { conferenceId, name: "Jury", kind: "other", position: 0, members };
  return { committeeId: (await db().committee.create({ data })).id, personId, step: 1, form: { familyName: "New" } };
}

async function handOver({ members }) {
  const personId = members.author.person.id;
  await db().handOver.deleteMany({ where: { personId } });
  return { id: (await db().handOver.create({ data: { personId, requestedBy: SECRET } })).id, agrees: false };
}

export default {
  "GET /api/institutions": SIGNED_IN,
  "PAGE /invitation": [EVERYONE, invitation],
  "ACTION /invitation#answer": [EVERYONE, invitation],
  [`PAGE ${SITE}/committees`]: EVERYONE,
  [`PAGE ${MANAGE}/team`]: ORGANIZERS,
  [`ACTION ${MANAGE}/team#inviteOrGrant`]: ORGANIZERS,
  [`ACTION ${MANAGE}/team#previewList`]: [ORGANIZERS, () => ({ list: "a@example.org" })],
  [`ACTION ${MANAGE}/team#inviteMany`]: ORGANIZERS,
  [`ACTION ${MANAGE}/team#remind`]: [ORGANIZERS, invitation],
  [`ACTION ${MANAGE}/team#withdraw`]: [ORGANIZERS, invitation],
  [`ACTION ${MANAGE}/team#revoke`]: [ORGANIZERS, grant],
  [`PAGE ${MANAGE}/committees`]: ORGANIZERS,
  [`ACTION ${MANAGE}/committees#seat`]: [ORGANIZERS, seat],
  [`ACTION ${MANAGE}/committees#amend`]: [ORGANIZERS, seat],
  [`ACTION ${MANAGE}/committees#unseat`]: [ORGANIZERS, seat],
  [`ACTION ${MANAGE}/committees#shift`]: [ORGANIZERS, seat],
  [`ACTION ${MANAGE}/committees#sort`]: [ORGANIZERS, seat],
  [`PAGE ${MANAGE}/people`]: ORGANIZERS,
  [`PAGE ${MANAGE}/people/duplicates`]: ORGANIZERS,
  [`PAGE ${MANAGE}/people/[person]`]: [ORGANIZERS, pair],
  [`PAGE ${MANAGE}/people/[person]/merge`]: [ORGANIZERS, pair],
  [`ACTION ${MANAGE}/people#savePerson`]: [ORGANIZERS, pair],
  [`ACTION ${MANAGE}/people#tellApart`]: [ORGANIZERS, pair],
  [`ACTION ${MANAGE}/people#cancelRequest`]: [ORGANIZERS, pair],
  [`ACTION ${MANAGE}/team#requireSecondFactor`]: ORGANIZERS,
  [`ACTION ${SITE}/me#answerRequest`]: [["author"], handOver],
  [`ACTION ${MANAGE}/people#merge`]: [ORGANIZERS, pair],
} satisfies Table;
