// The demo is made through the same commands as real conferences, so it cannot hold what the product could not.

import { stagePendingEdit } from "./stage-submissions";
import "@/lib/workflows/listeners";
import { addDays, addMinutes, today } from "@/lib/core/time/wall-clock";
import { createUser, deleteAllUsers } from "@/lib/features/accounts/commands/users";
import { createConference, deleteAllConferences } from "@/lib/features/conferences/commands/conference";
import { updateLook } from "@/lib/features/conferences/commands/logos";
import { updateSettings } from "@/lib/features/conferences/commands/settings";
import { backdateRegistration } from "@/lib/features/registration/commands/registering";
import { backdateReview } from "@/lib/features/reviews/commands/importing";
import { backdateSubmission } from "@/lib/features/submissions/commands/importing";
import type { UserActor } from "@/lib/platform/access/actor";
import { enterConference, type Scope } from "@/lib/platform/access/scope";
import { db, transact } from "@/lib/platform/db/client";
import { TOPICS } from "./abstracts";
import { AUTHORS, COMMITTEE, type DemoPerson, PARTS } from "./cast";
import type { Stage } from "./stage";
import { stageBook, stageSpeakersAndMap } from "./stage-book";
import { stageFrame, stageProgramme } from "./stage-programme";
import { stageRegistrations } from "./stage-registration";
import { stageDecisions, stageReviews } from "./stage-reviews";
import { stageSubmissions } from "./stage-submissions";
import { stageLooseEnds, stageSite, stageTeam } from "./stage-team";

type Plan = {
  slug: string;
  name: string;
  city: string;
  accent: string;
  startsIn: number;
  steps: ((stage: Stage) => Promise<void>)[];
};

const ZONE = "Europe/Madrid";
const called = [stageSite, stageSpeakersAndMap, stageTeam, stageSubmissions];
const decided = [...called, stageReviews({ finished: true }), stageDecisions];

export const PLANS: Plan[] = [
  {
    slug: "harbour-days",
    name: "Harbour Days on Discrete Optimization",
    city: "Puerto Sereno",
    accent: "#1f5673",
    startsIn: 120,
    steps: [...called, stageLooseEnds],
  },
  {
    slug: "alpine-networks",
    name: "Alpine Workshop on Networks and Flows",
    city: "Sankt Orlen",
    accent: "#2f6b4f",
    startsIn: 75,
    steps: [...called, stageReviews({ finished: false })],
  },
  {
    slug: "lakeside-logistics",
    name: "Lakeside Colloquium on Logistics",
    city: "Lagoa Alta",
    accent: "#6b4a8c",
    startsIn: 30,
    steps: [...decided, stageRegistrations, stageFrame, stagePendingEdit],
  },
  {
    slug: "valdemar-meeting",
    name: "Fifth Valdemar Meeting on Location and Routing",
    city: "Valdemar",
    accent: "#963d2a",
    startsIn: 0,
    steps: [...decided, stageRegistrations, stageProgramme, stageBook],
  },
];

async function openAccounts(): Promise<Map<string, UserActor>> {
  const actors = new Map<string, UserActor>();
  for (const { email, ...names } of new Set([...Object.values(PARTS), ...COMMITTEE, ...AUTHORS])) {
    actors.set(email, await createUser(db(), email, { ...names, isAdmin: email === PARTS.organizer.email }));
  }
  return actors;
}

/** Everything was made just now, which would leave the charts nothing to show. */
async function spreadOverTime(slug: string, daysSinceCall: number): Promise<void> {
  const conference = { slug };
  const select = { id: true };
  const before = (days: number, index: number): Date => addMinutes(new Date(), -(days + index ** 1.4) * 24 * 60);
  const where = { conference, submittedAt: { not: null } };
  for (const [index, row] of (await db().submission.findMany({ where, select, orderBy: { number: "desc" } })).entries())
    await backdateSubmission(db(), row.id, before(daysSinceCall, index));
  const written = { submission: { conference }, submittedAt: { not: null } };
  for (const [index, row] of (await db().review.findMany({ where: written, select })).entries())
    await backdateReview(db(), row.id, before(Math.max(0, daysSinceCall - 30), index % 7));
  for (const [index, row] of (await db().registration.findMany({ where: { conference }, select })).entries())
    await backdateRegistration(db(), row.id, before(0, index));
}

async function stageConference(
  { slug, name, city, accent, startsIn, steps }: Plan,
  actors: Map<string, UserActor>,
): Promise<void> {
  const actorOf = (person: DemoPerson): UserActor => actors.get(person.email) as UserActor;
  const startDate = addDays(today(ZONE), startsIn);
  const deadline = (daysBefore: number): string => `${addDays(startDate, -daysBefore)}T23:59`;
  await createConference(actorOf(PARTS.organizer), {
    slug,
    name,
    city,
    timeZone: ZONE,
    startDate,
    endDate: addDays(startDate, 1),
  });
  const description = `This conference is invented, as are its people, places and abstracts.\n\nIt brings together researchers who work on ${TOPICS.join(", ").toLowerCase()} and their applications. We welcome extended abstracts of one to three pages, on finished work or work in progress.`;

  const as = (person: DemoPerson): Promise<Scope> => enterConference(actorOf(person), slug);
  const changeSettings = async (changes: object): Promise<void> => {
    const organizer = await as(PARTS.organizer);
    await updateSettings(organizer, { ...organizer.conference, ...changes });
  };
  await updateLook(await as(PARTS.organizer), { accent });
  await changeSettings({ description });
  for (const step of steps) await step({ as });
  await spreadOverTime(slug, Math.max(0, 90 - startsIn));
  // Set last, because the steps above happen "before" deadlines that are already past.
  await changeSettings({ submissionDeadline: deadline(90), reviewDeadline: deadline(60), finalDeadline: deadline(14) });
}

/** Fills an empty demo database. The last conference marks it as complete, so an interrupted run starts over. */
export async function seedDemo(plans = PLANS): Promise<void> {
  if (await db().conference.count({ where: { slug: plans.at(-1)?.slug, finalDeadline: { not: null } } })) return;
  console.log("▸ Inventing conferences…");
  await transact(async (tx) => {
    await deleteAllConferences(tx);
    await deleteAllUsers(tx);
  });
  const actors = await openAccounts();
  for (const plan of plans) await stageConference(plan, actors);
}
