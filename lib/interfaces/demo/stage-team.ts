import { addDays, today } from "@/lib/core/time/wall-clock";
import { addNames, saveItem } from "@/lib/features/conferences/commands/lists";
import { saveNews } from "@/lib/features/conferences/commands/news";
import { listPages } from "@/lib/features/conferences/queries";
import { writeBulkMail } from "@/lib/features/mail/commands/bulk";
import { addMember } from "@/lib/features/people/commands/committees";
import { inviteList } from "@/lib/features/people/commands/invitations";
import { grantRole } from "@/lib/features/people/commands/team";
import { listCommittees } from "@/lib/features/people/queries/committees";
import { addWebhook } from "@/lib/features/webhooks/commands/webhooks";
import { audienceFor } from "@/lib/workflows/mail/audiences";
import { TOPICS } from "./abstracts";
import { COMMITTEE, PARTS } from "./cast";
import type { Stage } from "./stage";

export async function stageTeam({ as }: Stage): Promise<void> {
  const organizer = await as(PARTS.organizer);
  await grantRole(organizer, { ...PARTS.chair, role: "chair" });
  for (const person of [PARTS.reviewer, ...COMMITTEE]) await grantRole(organizer, { ...person, role: "reviewer" });
}

const TRAVEL = `## By train

The night train stops at the harbour station, ten minutes on foot from the venue.

## By air

A bus leaves the airport every half hour and takes forty minutes. None of this exists.`;

export async function stageSite({ as }: Stage): Promise<void> {
  const organizer = await as(PARTS.organizer);
  const { startDate, endDate, timeZone } = organizer.conference;
  await addNames(organizer, "topics", { names: [...TOPICS] });
  const additions = [
    ["places", { name: "Old Customs House", purpose: "Conference venue", address: "1 Quay Street" }],
    ["places", { name: "The Salted Lemon", purpose: "Conference dinner", address: "14 Rope Walk" }],
    ["sponsors", { name: "Orrery Institute of Mathematics" }],
    ["sponsors", { name: "Northmere Ferries" }],
    ["editions", { city: "Northmere", startDate: addDays(startDate, -364), endDate: addDays(endDate, -364) }],
  ] as const;
  for (const [list, item] of additions) await saveItem(organizer, list, null, item);
  const travel = (await listPages(organizer)).find(({ ref }) => ref === "travel");
  if (travel) await saveItem(organizer, "pages", travel.id, { ...travel, body: TRAVEL, isPublic: true });
  await saveNews(organizer, null, {
    title: "Travel grants for students",
    body: "Five grants are offered to doctoral students who present their own work.",
    date: addDays(today(timeZone), -6),
  });
}

/** Leaves the organizer something to do: open invitations, a person entered twice, and mail to approve. */
export async function stageLooseEnds({ as }: Stage): Promise<void> {
  const organizer = await as(PARTS.organizer);
  const list = `Mei-Lin Harrowgate <${PARTS.attendee.email}>\nSaskia Underbough <underbough@demo.example>`;
  await inviteList(organizer, { list, role: "reviewer" });
  const local = (await listCommittees(organizer)).find(({ kind }) => kind === "organizing");
  if (local) await addMember(organizer, local.id, { givenName: "F.", familyName: "Oerkenyi", isChair: true });
  // The demo sends nothing to it.
  await addWebhook(organizer, { url: "https://website.example/plenum", topics: ["releases"] });
  await writeBulkMail(organizer, audienceFor(organizer, "reviewers"), {
    subject: "Reviewing for {conference} starts soon",
    body: "Dear {name},\n\nThank you for joining the committee. You will hear from us when the call closes.",
  });
}
