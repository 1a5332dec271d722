// Mail leaves only when the worker runs, so other steps come between writing and sending, as in an outage.

import { writeBulkMail } from "@/lib/features/mail/commands/bulk";
import { approveMail } from "@/lib/features/mail/commands/outbox";
import { sendReminders } from "@/lib/features/mail/commands/reminders";
import { setSubscribed } from "@/lib/features/mail/commands/subscriptions";
import { unsubscribeToken } from "@/lib/features/mail/internal/unsubscribe-token";
import { deliveryJob } from "@/lib/features/mail/jobs";
import { releaseLapsedSeats } from "@/lib/features/registration/jobs";
import { runDueJobs } from "@/lib/platform/jobs/worker";
import { audienceFor } from "@/lib/workflows/mail/audiences";
import { REMINDERS } from "@/lib/workflows/manifests";
import { checkRoundTrip } from "../checks/stored";
import { passDays } from "../clock";

export const runOnly = (jobs) => runDueJobs(jobs, 8);

export const mailSteps = {
  sendMail: [
    5,
    async ({ say }) => {
      say("the worker sends mail");
      await runOnly([deliveryJob]);
    },
  ],
  approveMail: [
    3,
    async ({ model, as, pick, say }) => {
      const chair = pick(model.users.filter(({ roles }) => roles.has("chair")));
      say(`${chair.key} approves the outbox`);
      await approveMail(await as(chair));
    },
  ],
  writeToSpeakers: [
    1,
    async ({ model, team, pick, say }) => {
      pick(model.accepted);
      say("a mail to the accepted authors is written");
      const scope = await team();
      await writeBulkMail(scope, audienceFor(scope, "accepted"), { subject: "Your talk", body: "{titles}" });
    },
  ],
  unsubscribe: [
    1,
    async ({ model, as, pick, say }) => {
      const user = pick(model.users);
      const personId = pick((await as(user)).personIds);
      say(`${user.key} ${user.isUnsubscribed ? "subscribes again" : "unsubscribes"}`);
      await setSubscribed(unsubscribeToken(personId), Boolean(user.isUnsubscribed));
      user.isUnsubscribed = !user.isUnsubscribed;
    },
  ],
  passTime: [
    3,
    async ({ pick, say }) => {
      const days = pick([1, 3, 6, 9]);
      say(`${days} days pass`);
      passDays(days);
      await releaseLapsedSeats();
      await sendReminders(REMINDERS);
    },
  ],
  copyAsBundle: [
    1,
    ({ model, say }) => {
      say("the conference is exported and imported");
      return checkRoundTrip(model);
    },
  ],
};
