// What each event tells a receiver. It names no person: a receiver asks the API, with a token, for the rest.

import type { Conference, Tx } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";
import type { Topic } from "../schema";
import { queueEvent } from "./deliveries";

async function publish(
  tx: Tx,
  conference: Conference,
  topic: Topic,
  type: string,
  read: () => object | Promise<object>,
): Promise<void> {
  const webhooks = await tx.webhook.findMany({
    where: { conferenceId: conference.id, topics: { has: topic } },
    select: { id: true },
  });
  if (webhooks.length > 0)
    await queueEvent(
      tx,
      webhooks.map(({ id }) => id),
      conference,
      type,
      await read(),
    );
}

function aboutSubmission(topic: Topic, type: string): (tx: Tx, event: Events["submissionWithdrawn"]) => Promise<void> {
  return (tx, { scope, submissionId: id }) =>
    publish(tx, scope.conference, topic, type, async () => {
      const { number, version, releasedDecision } = await tx.submission.findUniqueOrThrow({ where: { id } });
      return { number, version, decision: releasedDecision };
    });
}

export const publishWithdrawal = aboutSubmission("submissions", "submission.withdrawn");
export const publishReinstatement = aboutSubmission("submissions", "submission.reinstated");
export const publishDecision = aboutSubmission("releases", "decision.released");

export function publishVersion(tx: Tx, event: Events["submissionSaved"]): Promise<void> {
  return aboutSubmission("submissions", event.isNew ? "submission.created" : "submission.updated")(tx, event);
}

export function publishProgramme(tx: Tx, { conference, number }: Events["programmeReleased"]): Promise<void> {
  return publish(tx, conference, "releases", "programme.released", () => ({ release: number }));
}

export function publishRegistration(
  tx: Tx,
  { conference, registration, isNew }: Events["registrationChanged"],
): Promise<void> {
  const { id, reference, status, paid, balance } = registration;
  const type = isNew ? "registration.created" : "registration.updated";
  return publish(tx, conference, "registrations", type, () => ({ id, reference, status, paid, balance }));
}
