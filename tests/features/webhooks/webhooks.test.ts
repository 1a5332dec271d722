import { Webhook } from "standardwebhooks";
import { expect, test } from "vitest";
import { recordPayment } from "@/lib/features/registration/commands/payments/manual";
import { decide } from "@/lib/features/reviews/commands/decisions";
import { releaseDecisions } from "@/lib/features/reviews/commands/release";
import { takeStep } from "@/lib/features/submissions/commands/lifecycle";
import { saveSubmission } from "@/lib/features/submissions/commands/saving";
import { addWebhook, retryDeliveries, testWebhook } from "@/lib/features/webhooks/commands/webhooks";
import { isAllowedAddress } from "@/lib/features/webhooks/internal/addresses";
import { listWebhooks } from "@/lib/features/webhooks/queries";
import { applySettings } from "@/lib/platform/settings/settings";
import { runJobs, skipTheWait, withFreshDatabase, withSettings } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { startReceiver } from "../../support/receiver";
import { withPaper } from "../../workflows/changes/support";
import { feeConference } from "../registration/support";

withFreshDatabase();

const ALL = ["submissions", "releases", "registrations"];

async function listen(scope, topics = ALL, answer = () => [204]) {
  withSettings({ PLENUM_WEBHOOK_NETWORKS: "127.0.0.1/32" });
  const { url, requests } = await startReceiver(answer);
  const { id, secret } = await addWebhook(scope, { url: `${url}/hook`, topics });
  /** Each is checked by the specification's own library. */
  const events = async () => {
    await runJobs();
    return requests.splice(0).map(({ body, headers }) => new Webhook(secret).verify(body, headers));
  };
  return { id, requests, events };
}

test("submissions and releases are told, signed, and a decision only once it is released", async () => {
  const { organizer, chair, ana, edit, schedule, conference } = await withPaper();
  const [all, few] = [await listen(organizer), await listen(organizer, ["releases"])];
  await edit(() => ({ title: "On bridges" }));
  await decide(chair, 1, { decision: "accepted" });
  await saveSubmission(ana.scope, null, {
    title: "A private draft",
    kindId: conference.kinds[0].id,
    authors: [ana.person],
  });
  expect(await all.events()).toMatchObject([
    { type: "submission.updated", data: { conference: conference.slug, number: 1, decision: null } },
  ]);
  await releaseDecisions(chair);
  await schedule();
  await takeStep(ana.scope, 1, "withdraw");
  expect((await all.events()).map(({ type }) => type)).toEqual([
    "decision.released",
    "programme.released",
    "submission.withdrawn",
  ]);
  expect(await few.events()).toMatchObject([{ data: { decision: "accepted" } }, { data: { release: 1 } }]);
});

test("a registration and its payment are told", async () => {
  const { organizer, attendee } = await feeConference();
  const { events } = await listen(organizer);
  const { id } = await attendee();
  await recordPayment(organizer, id, { amount: 121, method: "transfer" });
  expect(await events()).toMatchObject([
    { type: "registration.created", data: { id, status: "held", paid: 0 } },
    { type: "registration.updated", data: { id, status: "confirmed", paid: 12_100, balance: 0 } },
  ]);
});

test("a failure is retried under one id, given up in view, and can be sent again; a redirect is not followed", async () => {
  const { organizer, attention } = await withPaper();
  let status = 302;
  const { id, requests } = await listen(organizer, ALL, () => [status, undefined, { Location: "/elsewhere" }]);
  await testWebhook(organizer, id);
  for (let round = 0; round < 12; round++) await skipTheWait().then(runJobs);
  expect(requests.map(({ path, headers }) => path + headers["webhook-id"])).toEqual(
    Array(11).fill(`/hook${requests[0].headers["webhook-id"]}`),
  );
  expect(await listWebhooks(organizer)).toMatchObject([{ failed: 1, deliveries: [{ error: "HTTP 302" }] }]);
  expect(await attention()).toContain("1 message to a webhook");
  status = 200;
  await retryDeliveries(organizer, id);
  await runJobs();
  expect(await listWebhooks(organizer)).toMatchObject([
    { failed: 0, deliveries: [{ status: "delivered", error: null }] },
  ]);
});

test("a private address is refused when it is added, and again when it is sent to", async () => {
  const { organizer, chair } = await withPaper();
  const { id, requests } = await listen(organizer);
  const [{ url }] = await listWebhooks(organizer);
  await expectRefusal("forbidden", () => listWebhooks(chair));
  applySettings({ PLENUM_WEBHOOK_NETWORKS: "" });
  for (const host of ["127.0.0.1", "localhost", "2130706433", "[::ffff:127.0.0.1]"]) {
    const { fields } = await expectRefusal("invalid", () =>
      addWebhook(organizer, { url: url.replace("127.0.0.1", host), topics: ALL }),
    );
    expect(fields.url.key, host).toBe("webhooks.isPrivate");
  }
  await testWebhook(organizer, id);
  await runJobs();
  expect([requests, (await listWebhooks(organizer))[0].deliveries[0].error]).toEqual([
    [],
    expect.stringContaining("private"),
  ]);
});

test("addresses are judged by their range, with no connection made", () => {
  const inside = [
    "10.1.2.3",
    "172.16.0.1",
    "192.168.1.1",
    "169.254.1.1",
    "100.64.0.1",
    "0.0.0.0",
    "::1",
    "fd00::1",
    "fe80::1",
    "::ffff:10.0.0.1",
    "64:ff9b::a00:1",
    "::a00:1",
  ];
  expect(inside.filter(isAllowedAddress)).toEqual([]);
  expect(["150.214.0.1", "2a00::1"].map(isAllowedAddress)).toEqual([true, true]);
});
