import { found } from "@/lib/core/errors/refusal";
import { today } from "@/lib/core/time/wall-clock";
import { conferencesAgenda } from "@/lib/features/conferences/agenda";
import type { Agenda, AgendaItem, Audience, Figure, Section } from "@/lib/features/conferences/agenda-types";
import { mailAgenda } from "@/lib/features/mail/agenda";
import { mayMail } from "@/lib/features/mail/policy";
import { peopleAgenda } from "@/lib/features/people/agenda";
import { proceedingsAgenda } from "@/lib/features/proceedings/agenda";
import { programmeAgenda } from "@/lib/features/programme/agenda";
import { registrationAgenda } from "@/lib/features/registration/agenda";
import { reviewsAgenda } from "@/lib/features/reviews/agenda";
import { submissionsAgenda } from "@/lib/features/submissions/agenda";
import type { Actor } from "@/lib/platform/access/actor";
import { enterOwnConferences, type Scope } from "@/lib/platform/access/scope";
import { demand, isKnown, mayManage } from "@/lib/platform/access/verdict";
import { exchangeAgenda } from "@/lib/workflows/exchange/agenda";
import { type Phase, phaseOf } from "./phase";
import { type Chart, chartOf, progressAgenda } from "./progress";

/** Menus and lists keep this order: what bears on the whole conference, and then its life from call to book. */
export const AGENDAS: Agenda[] = [
  conferencesAgenda,
  progressAgenda,
  mailAgenda,
  submissionsAgenda,
  reviewsAgenda,
  programmeAgenda,
  registrationAgenda,
  peopleAgenda,
  proceedingsAgenda,
  exchangeAgenda,
];

async function gather<Item>(ask: (agenda: Agenda) => Promise<Item[]> | undefined): Promise<Item[]> {
  return (await Promise.all(AGENDAS.map((agenda) => ask(agenda) ?? []))).flat();
}

export function sectionsFor(scope: Scope): Section[] {
  return AGENDAS.flatMap((agenda) => agenda.sections ?? []).filter((section) => section.allowed(scope).ok);
}

export function audiencesFor(scope: Scope): Audience[] {
  demand(mayMail(scope));
  return AGENDAS.flatMap((agenda) => agenda.audiences ?? []).filter((audience) => audience.allowed(scope).ok);
}

export function audienceFor(scope: Scope, key: string): Audience {
  return found(audiencesFor(scope).find((audience) => audience.key === key));
}

function byUrgency(a: AgendaItem, b: AgendaItem): number {
  const dueAt = (item: AgendaItem): number => item.due?.getTime() ?? Number.MAX_SAFE_INTEGER;
  return dueAt(a) - dueAt(b);
}

/** The most urgent first. */
export async function todosFor(scope: Scope): Promise<AgendaItem[]> {
  demand(isKnown(scope.actor));
  if (scope.conference.status === "archived") return [];
  return (await gather((agenda) => agenda.todos?.(scope))).sort(byUrgency);
}

export type Overview = { phase: Phase; attention: AgendaItem[]; figures: Figure[]; charts: Chart[] };

export async function teamOverview(scope: Scope): Promise<Overview> {
  demand(mayManage(scope));
  const { timeZone, endDate } = scope.conference;
  const [phase, series, attention, figures] = await Promise.all([
    phaseOf(scope.conference),
    gather((agenda) => agenda.series?.(scope)),
    gather((agenda) => agenda.attention?.(scope)),
    gather((agenda) => agenda.figures?.(scope)),
  ]);
  const lastDay = [today(timeZone), endDate].sort()[0] ?? endDate;
  const charts = series.filter(({ moments }) => moments.length > 0).map((one) => chartOf(one, timeZone, lastDay));
  return { phase, attention, figures, charts };
}

export type Todo = AgendaItem & { conference: { slug: string; name: string; timeZone: string } };

export type Home = { todos: Todo[]; conferences: { scope: Scope; attention: AgendaItem[] }[] };

/** One list of what to do across all conferences, and for those the actor helps to run, what needs their attention. */
export async function personalHome(actor: Actor): Promise<Home> {
  demand(isKnown(actor));
  const entries = await Promise.all(
    (await enterOwnConferences(actor)).map(async (scope) => {
      const { conference } = scope;
      const isRunning = mayManage(scope).ok && conference.status !== "archived" && conference.endDate >= today("UTC");
      return {
        scope,
        todos: (await todosFor(scope)).map((todo) => ({ ...todo, conference })),
        attention: isRunning ? await gather((agenda) => agenda.attention?.(scope)) : [],
      };
    }),
  );
  return { todos: entries.flatMap(({ todos }) => todos).sort(byUrgency), conferences: entries };
}
