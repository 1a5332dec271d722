import { strFromU8, strToU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import {
  confirmAddress,
  makeMainAddress,
  removeAddress,
  requestAddress,
} from "@/lib/features/accounts/commands/addresses";
import { userIdByIdentity } from "@/lib/features/accounts/commands/identities";
import { mailResetLink, mailSignInLink } from "@/lib/features/accounts/commands/links";
import { changePassword, resetPassword, userIdByPassword } from "@/lib/features/accounts/commands/passwords";
import { openSession } from "@/lib/features/accounts/commands/sessions";
import { findRecordedName } from "@/lib/features/accounts/queries/account";
import { actorOfSession } from "@/lib/features/accounts/queries/sessions";
import { recordPayment } from "@/lib/features/registration/commands/payments/manual";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import { db } from "@/lib/platform/db/client";
import { storeFile } from "@/lib/platform/files/store";
import { LIMITS } from "@/lib/platform/rate-limit/attempts";
import { clientAddress } from "@/lib/platform/runtime/web/client-address";
import { deleteAccount } from "@/lib/workflows/accounts/deletion";
import { downloadOwnData } from "@/lib/workflows/accounts/download";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal, makeConference, makeUser } from "../../support/factories";
import { pdfText } from "../../support/pdf";
import { feeConference } from "../registration/support";
import { password, reloaded, tokenFor, userIdByLink } from "./support";

withFreshDatabase();

test("asking for someone else's address gains nothing, even if they open the link", async () => {
  const [thief, email] = [await makeUser(), "owner@example.org"];
  await requestAddress(thief, { email }, "en");
  const token = await tokenFor(email);
  await expectRefusal("unauthenticated", () => confirmAddress(ANONYMOUS, token));
  const owner = await makeUser({ email });
  await expectRefusal("conflict", () => confirmAddress(owner, token));
  await expectRefusal("conflict", () => confirmAddress(thief, token));
  await requestAddress(thief, { email }, "en");
  expect((await reloaded(thief)).emails).toEqual([thief.email]);
});

test("a change of address takes the roles along, and leaves none to the old address", async () => {
  const { member, enter } = await makeConference();
  const { actor } = await member(["reviewer"]);
  await requestAddress(actor, { email: "new@example.org" }, "en");
  await confirmAddress(actor, await tokenFor("new@example.org"));
  await makeMainAddress(actor, "new@example.org");
  await removeAddress(actor, actor.email);
  expect((await enter(await reloaded(actor))).roles).toEqual(["reviewer"]);
  expect((await enter(await makeUser({ email: actor.email }))).roles).toEqual([]);
});

test("a reset ends every sign-in and unused link, and a change needs the current password", async () => {
  const user = await makeUser();
  const { email } = user;
  const session = await openSession(user.userId);
  await mailSignInLink({ email }, "en");
  const unused = await tokenFor(email);
  await mailResetLink({ email }, "en");
  await resetPassword({ token: await tokenFor(email), password });
  expect([await actorOfSession(session), await userIdByLink(unused)]).toEqual([ANONYMOUS, null]);
  expect(await userIdByPassword({ email, password })).toBe(user.userId);
  await expectRefusal("invalid", () => changePassword(user, { current: "wrong", password }));
});

test("guessing is stopped alike for known and unknown addresses, and a hall of 500 is not", async () => {
  const user = await makeUser();
  await changePassword(user, { password });
  for (const email of [user.email, "nobody@example.org"]) {
    const guess = () => userIdByPassword({ email, password: "guess" }, "hall");
    for (let count = 0; count < LIMITS.guessesFromOnePlace; count++) expect(await guess()).toBeNull();
    await expectRefusal("conflict", guess);
  }
  expect(await userIdByPassword({ email: user.email, password }, "home")).toBe(user.userId);
  await Promise.all(
    Array.from({ length: 500 }, (_, seat) => mailSignInLink({ email: `${seat}@hall.example` }, "en", "hall")),
  );
  expect(await db().mail.count({ where: { recipient: { endsWith: "@hall.example" } } })).toBe(500);
});

test("a forwarded address is believed only as far as our own proxies go", () => {
  expect([0, 1].map((proxies) => clientAddress("proxy", "forged, real", proxies))).toEqual(["proxy", "real"]);
});

test("a provider's word on an address counts only if verified and in its own domain", async () => {
  const provider = { issuer: "https://id.example", trustedDomains: ["campus.example"] };
  const [inside, outside] = [await makeUser({ email: "in@campus.example" }), await makeUser()];
  expect(await userIdByIdentity(provider, "1", { email: outside.email, email_verified: true })).toBeNull();
  expect(await userIdByIdentity(provider, "2", { email: inside.email, email_verified: false })).toBeNull();
  expect(await userIdByIdentity(provider, "3", { email: inside.email, email_verified: true })).toBe(inside.userId);
});

const unpacked = async (actor) =>
  unzipSync(new Uint8Array(await new Response(await downloadOwnData(actor)).arrayBuffer()));

test("the download holds one's own files, ledger and invoices, under names that are no paths", async () => {
  const { conference, organizer, attendee, submission } = await feeConference();
  const [own, other] = [await attendee(), await attendee()];
  for (const [{ id, personId }, text] of [
    [own, "mine"],
    [other, "theirs"],
  ]) {
    await recordPayment(organizer, id, { amount: 121, method: "transfer" });
    const file = { name: "../../Paper.txt", mediaType: "text/plain", content: strToU8(text) };
    const files = { create: { fileId: await storeFile(db(), conference.id, file), purpose: "figure" } };
    await submission({ authors: [{ id: personId }], files });
  }
  const { "data.json": data, ...files } = await unpacked(own.actor);
  expect(Object.keys(files).map((path) => path.split("/").slice(2).join("/"))).toEqual([
    "submission-1/1-file.file.file.file.paper.txt",
    "invoices/invoice-t-0001.pdf",
  ]);
  const [paper, invoice] = Object.values(files);
  expect([strFromU8(paper), await pdfText(Buffer.from(invoice))]).toEqual(["mine", expect.stringContaining("T-0001")]);
  expect(JSON.parse(strFromU8(data)).conferences).toMatchObject([
    { ledger: [{ amount: 12_100 }, { amount: -12_100 }], invoices: [{ code: "T-0001" }] },
  ]);
});

test("the download holds one's own work, and no early decision or reviewer", async () => {
  const { conference, member, submission } = await makeConference();
  const [{ actor, person }, reviewer] = [await member(), await member(["reviewer"])];
  const reviews = { create: { reviewerId: reviewer.person.id, forCommittee: "Hopeless" } };
  await submission({ title: "My work", authors: [person], submitterId: person.id, decision: "rejected", reviews });
  const held = { template: "bulk", subject: "rejected", body: "rejected", status: "held" };
  await db().mail.create({
    data: { ...held, conferenceId: conference.id, personId: person.id, recipient: actor.email },
  });
  const read = async (who) => strFromU8((await unpacked(who))["data.json"]);
  expect(await read(actor)).toContain("My work");
  expect(await read(actor)).not.toMatch(/rejected|Hopeless|passwordHash/);
  expect(await read(reviewer.actor)).toContain("Hopeless");
  expect(await read(reviewer.actor)).not.toContain(person.id);
});

test("a deleted account leaves its authorship, and nothing for the address's next owner", async () => {
  const { member, accepted, enter } = await makeConference();
  const { actor, person } = await member(["organizer"]);
  await accepted({ authors: [person] });
  await expectRefusal("conflict", () => deleteAccount(actor, { email: actor.email }));
  await member(["organizer"]);
  await deleteAccount(actor, { email: actor.email });
  expect(await db().person.findUnique({ where: { id: person.id }, include: { _count: true } })).toMatchObject({
    familyName: person.familyName,
    email: null,
    _count: { authorships: 1, roles: 0 },
  });
  expect((await enter(await makeUser({ email: actor.email }))).personIds).toEqual([]);
});

test("a newcomer is offered the name recorded under their own address, and no other", async () => {
  const { actor } = await (await makeConference()).member(["reviewer"], { givenName: "Rita", familyName: "Vega" });
  expect(await findRecordedName(actor)).toMatchObject({ givenName: "Rita", familyName: "Vega" });
  expect(await findRecordedName(await makeUser())).toBeNull();
});
