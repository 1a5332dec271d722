import { afterAll, beforeAll, expect, test } from "vitest";
import { requestAddress } from "@/lib/features/accounts/commands/addresses";
import { beginConnecting } from "@/lib/features/accounts/commands/identities";
import { checkCurrentPassword } from "@/lib/features/accounts/commands/passwords";
import { openSession } from "@/lib/features/accounts/commands/sessions";
import { createToken } from "@/lib/features/accounts/commands/tokens";
import { actorOfSession } from "@/lib/features/accounts/queries/sessions";
import { requireSecondFactorOf } from "@/lib/features/conferences/commands/settings";
import { mayChair } from "@/lib/features/reviews/policy/roles";
import { db } from "@/lib/platform/db/client";
import { limitTypesetting, MOST_AT_ONCE } from "@/lib/platform/rate-limit/typesetting";
import { callEntryPoint, cookieFor, startWeb } from "../access/support/caller";
import { reloaded } from "../features/accounts/support";
import { withFreshDatabase } from "../support/database";
import { expectRefusal, makeConference, makeUser } from "../support/factories";

withFreshDatabase();

const ago = (minutes: number) => new Date(Date.now() - minutes * 60_000);

let web = null;
beforeAll(async () => {
  web = await startWeb({ PLENUM_PDF_RATE: "2", PLENUM_SECOND_FACTOR_ROLES: "desk" });
});
afterAll(() => web.stop());

async function outcomeOf(actor, path: string, method = "PAGE") {
  return (await callEntryPoint(web.url, { method, path, key: path }, {}, await cookieFor(actor))).outcome;
}

test("a role that needs the second factor does nothing without one, in pages and by token", async () => {
  const { member, enter, conference } = await makeConference();
  const [organizer, chair, desk] = [await member(["organizer"]), await member(["chair"]), await member(["desk"])];
  const token = await createToken(chair.actor, { name: "Script", access: { reviews: "read" } });
  const base = `/c/${conference.slug}/manage`;
  const reach = async () => [
    await outcomeOf(chair.actor, `${base}/reviews`),
    (
      await fetch(`${web.url}/api/v1/conferences/${conference.slug}/reviews`, {
        headers: { authorization: `Bearer ${token}` },
      })
    ).status,
  ];
  expect(await reach()).toEqual(["let in", 200]);
  await expectRefusal("invalid", () => requireSecondFactorOf(organizer.scope, { roles: ["organizer"] }));
  await requireSecondFactorOf(organizer.scope, { roles: ["chair"] });
  expect(await reach()).toEqual(["refused", 403]);
  expect(mayChair(await enter(await reloaded(chair.actor))).reason.key).toBe("errors.needsSecondFactor");
  expect(await outcomeOf(desk.actor, `${base}/desk`)).toBe("refused");

  for (const { actor } of [chair, desk])
    await db().secondFactor.create({ data: { userId: actor.userId, secret: "", enabledAt: new Date() } });
  expect([...(await reach()), await outcomeOf(desk.actor, `${base}/desk`)]).toEqual(["let in", 200, "let in"]);
});

test.each([{ seenAt: ago(31) }, { createdAt: ago(12 * 60 + 1) }])(
  "an old or idle sign-in opens the programme, but not reviews or money: %j",
  async (data) => {
    const { member, conference } = await makeConference();
    const { actor } = await member(["organizer", "chair"]);
    await cookieFor(actor);
    await db().session.update({ where: { id: actor.userId }, data });
    const base = `/c/${conference.slug}/manage`;
    // First, since a visit to another page must not make the sign-in recent again.
    expect(await outcomeOf(actor, `${base}/programme`)).toBe("let in");
    for (const path of ["reviews", "registrations", "mail/outbox", "export"])
      expect(await outcomeOf(actor, `${base}/${path}`), path).toBe("refused");
    const file = await fetch(`${web.url}${base}/export/download`, {
      headers: { cookie: await cookieFor(actor) },
      redirect: "manual",
    });
    expect([file.status, file.headers.get("location")]).toEqual([303, expect.stringContaining("/sign-in")]);
  },
);

test("a new address, provider, token or first password asks for a fresh sign-in", async () => {
  const user = await makeUser();
  const sessionId = await openSession(user.userId);
  await db().session.update({ where: { id: sessionId }, data: { createdAt: ago(11) } });
  const attempts = (actor) => [
    () => requestAddress(actor, { email: "another@example.org" }, "en"),
    () => beginConnecting(actor),
    () => createToken(actor, { name: "Script", access: { reviews: "read" } }),
    () => checkCurrentPassword(actor, "", ""),
  ];
  for (const attempt of attempts(await actorOfSession(sessionId))) await expectRefusal("unauthenticated", attempt);
  for (const attempt of attempts(await reloaded(user))) await attempt();
});

test("a visitor who asks for too many PDFs is told when to come back", async () => {
  const { conference } = await makeConference();
  const ask = (at: number) => fetch(`${web.url}/c/${conference.slug}/abstracts/${at}/abstract.pdf`);
  const answers = [await ask(1), await ask(2), await ask(3)];
  expect(answers.map(({ status }) => status)).toEqual([404, 404, 429]);
  expect(Number(answers[2].headers.get("retry-after"))).toBeGreaterThan(0);
});

test("only so many PDFs wait at once, and their places come free again", async () => {
  let finish = null;
  const gate = new Promise((resolve) => {
    finish = resolve;
  });
  let started = 0;
  const waiting = Array.from({ length: MOST_AT_ONCE }, (_, at) =>
    limitTypesetting(`visitor ${at}`, () => ++started && gate),
  );
  await expect.poll(() => started, { timeout: 30_000 }).toBe(MOST_AT_ONCE);
  await expect(limitTypesetting("late", async () => "set")).rejects.toMatchObject({ status: 503 });
  finish();
  await Promise.all(waiting);
  expect(await limitTypesetting("late", async () => "set")).toBe("set");
});
