import { findOrCreatePerson } from "@/lib/features/people/commands/records";
import { newReference } from "@/lib/features/registration/commands/placing";
import { groupPath } from "@/lib/features/registration/internal/own-registration";
import { readRegistrationSettings } from "@/lib/features/registration/queries/rows";
import { db } from "@/lib/platform/db/client";
import { EVERYONE, MANAGE, ORGANIZERS, SECRET, SIGNED_IN, SITE, type Table } from "../support/world";

const LIST = `${MANAGE}/registrations`;
const DESK = [...ORGANIZERS, "desk"];

async function own({ conferenceId, actors }, who) {
  const { id: personId } = await findOrCreatePerson(db(), conferenceId, actors[who]);
  await db().registration.createMany({ data: { conferenceId, personId }, skipDuplicates: true });
  return { token: "", step: "accept" };
}

/** Somebody else's registration. */
async function someone({ conferenceId, person }) {
  const { id: personId } = await person({ familyName: SECRET });
  const { id, ticket } = await db().registration.create({ data: { conferenceId, personId, needs: SECRET } });
  return { id, registration: id, scanned: ticket, step: "confirm", document: "ticket" };
}

async function certified(world) {
  const { id: registrationId } = await someone(world);
  return { code: (await db().certificate.create({ data: { registrationId, name: "Some One" } })).code };
}

async function listed({ conferenceId }) {
  await readRegistrationSettings(conferenceId);
  const { id } = await db().registrationQuestion.create({
    data: { conferenceId, type: "text", label: "Why?", position: 0 },
  });
  return { list: "questions", id, step: 1 };
}

async function badges({ conferenceId }) {
  await readRegistrationSettings(conferenceId);
  const badgeFile = {
    create: {
      conferenceId,
      name: "b.pdf",
      mediaType: "application/pdf",
      size: 1,
      sha256: "",
      content: new Uint8Array(1),
    },
  };
  await db().registrationSettings.update({ where: { conferenceId }, data: { badgeFile } });
  return {};
}

/** Somebody else's group. With its id as the key, only organizers open it. */
async function grouped(world) {
  const { id } = await someone(world);
  const payerId = (await world.person({ familyName: SECRET, email: `${newReference().toLowerCase()}@example.org` })).id;
  const group = await db().registrationGroup.create({
    data: { conferenceId: world.conferenceId, payerId, reference: newReference(), members: { connect: { id } } },
    include: { payer: true },
  });
  return { id, group: group.id, key: group.id, step: "confirm", token: groupPath(world, group).split("token=")[1] };
}

async function entered(world) {
  const { id: registrationId } = await someone(world);
  return db().ledgerEntry.create({
    data: { registrationId, kind: "payment", amount: -1, day: "2030-01-01" },
    select: { id: true },
  });
}

const printing = ({ conferenceId }) =>
  db().task.create({ data: { conferenceId, kind: "printBadges" }, select: { id: true } });
const each = (keys: string[], rule) => Object.fromEntries(keys.map((key) => [key, rule]));
const actions = (path: string, names: string) => names.split(" ").map((name) => `ACTION ${path}#${name}`);

export default {
  [`PAGE ${SITE}/register`]: EVERYONE,
  [`ACTION ${SITE}/register#registerWithoutAccount`]: EVERYONE,
  [`ACTION ${SITE}/register#checkCode`]: [EVERYONE, () => ({ token: "", code: "NONE" })],
  ...each(actions(`${SITE}/register`, "saveRegistration cancel takeStep payByCard askForVisaLetter passOn"), [
    SIGNED_IN,
    own,
  ]),
  ...each([`PAGE ${SITE}/register/group`, `ACTION ${SITE}/register/group#begin`], EVERYONE),
  // Only the payer's token opens this.
  [`ACTION ${SITE}/register/group#payByCard`]: [EVERYONE, grouped],
  ...each(
    [
      ...actions(
        `${SITE}/register/group`,
        "saveDetails addPeople saveMember cancelOne replaceOne renew takeStep payAtDesk",
      ),
      ...actions(`${LIST}/groups`, "takeIn takeOut"),
      `PAGE ${LIST}/groups/[group]`,
    ],
    [ORGANIZERS, grouped],
  ),
  [`ACTION ${LIST}/groups#newGroup`]: ORGANIZERS,
  [`ACTION ${LIST}#correct`]: [ORGANIZERS, entered],
  [`GET ${SITE}/register/[registration]/[document]`]: [DESK, someone],
  ...each([`PAGE ${SITE}/certificates/[code]`, `GET ${SITE}/certificates/[code]/pdf`], [EVERYONE, certified]),
  // Only Stripe's signature opens these.
  ...each(["POST /api/stripe", "POST /api/stripe/[slug]"], [[], () => ({ body: "{}" })]),

  ...each([`PAGE ${LIST}`, `PAGE ${MANAGE}/desk`], DESK),
  [`GET ${LIST}/export/[table]`]: [DESK, () => ({ table: "registrations" })],
  ...each([...actions(`${MANAGE}/desk`, "scan undo"), ...actions(LIST, "addPayment")], [DESK, someone]),
  ...each(
    ["new", "fees", "settings", "money", "statement", "reports", "print", "groups", "applications", "lodging"].map(
      (page) => `PAGE ${LIST}/${page}`,
    ),
    ORGANIZERS,
  ),
  ...each(
    [`PAGE ${LIST}/[registration]`, ...actions(LIST, "saveFor takeStep cancelFor addRefund certify reprice passFor")],
    [ORGANIZERS, someone],
  ),
  ...each(actions(LIST, "saveListed removeListed moveListed"), [ORGANIZERS, listed]),
  ...each(actions(LIST, "sendStatement makeBadges mailCertificates endEarly decide saveRooms"), ORGANIZERS),
  [`GET ${LIST}/print/badges.pdf`]: [ORGANIZERS, badges],
  [`ACTION ${LIST}#switchRegistration`]: [ORGANIZERS, () => ({ open: true })],
  [`ACTION ${LIST}#saveParts`]: [ORGANIZERS, () => ({ parts: ["letters"] })],
  [`ACTION ${LIST}#stopTask`]: [ORGANIZERS, printing],
  [`ACTION ${LIST}#revoke`]: [ORGANIZERS, certified],
} satisfies Table;
