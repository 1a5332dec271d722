import { db } from "@/lib/db/client";
import { personFor } from "@/lib/people/records";
import { MANAGE, ORGANIZERS, SIGNED_IN, SITE, type Table } from "../support/world";

async function registered({ conferenceId, actors }, who) {
  const { id: personId } = await personFor(db(), conferenceId, actors[who]);
  await db().registration.createMany({ data: { conferenceId, personId }, skipDuplicates: true });
  return {};
}

export default {
  [`PAGE ${SITE}/register`]: SIGNED_IN,
  [`ACTION ${SITE}/register#saveRegistration`]: SIGNED_IN,
  [`ACTION ${SITE}/register#cancel`]: [SIGNED_IN, registered],
  [`PAGE ${MANAGE}/registrations`]: [...ORGANIZERS, "desk"],
  [`ACTION ${MANAGE}/registrations#switchRegistration`]: [ORGANIZERS, () => ({ open: true })],
} satisfies Table;
