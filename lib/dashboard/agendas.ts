import type { Actor } from "@/lib/access/actor";
import { enterOwnConferences, type Scope } from "@/lib/access/scope";
import { demand, isKnown, mayManage } from "@/lib/access/verdict";
import { conferencesAgenda } from "@/lib/conferences/agenda";
import type { Agenda, AgendaItem, Audience, Figure, Section } from "@/lib/conferences/agenda-types";
import { found } from "@/lib/errors/refusal";
import { mailAgenda } from "@/lib/mail/agenda";
import { mayMail } from "@/lib/mail/policy";
import { peopleAgenda } from "@/lib/people/agenda";
import { proceedingsAgenda } from "@/lib/proceedings/agenda";
import { programmeAgenda } from "@/lib/programme/agenda";
import { registrationAgenda } from "@/lib/registration/agenda";
import { reviewsAgenda } from "@/lib/reviews/agenda";
import { submissionsAgenda } from "@/lib/submissions/agenda";

/** In the order of a conference's life. */
export const AGENDAS: Agenda[] = [
  submissionsAgenda,
  reviewsAgenda,
  programmeAgenda,
  registrationAgenda,
  proceedingsAgenda,
  peopleAgenda,
  conferencesAgenda,
  mailAgenda,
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

/** The most urgent first. */
export async function todosFor(scope: Scope): Promise<AgendaItem[]> {
  demand(isKnown(scope.actor));
  if (scope.conference.status === "archived") return [];
  const dueAt = (item: AgendaItem): number => item.due?.getTime() ?? Number.MAX_SAFE_INTEGER;
  return (await gather((agenda) => agenda.todos?.(scope))).sort((a, b) => dueAt(a) - dueAt(b));
}

export async function teamOverview(scope: Scope): Promise<{ attention: AgendaItem[]; figures: Figure[] }> {
  demand(mayManage(scope));
  const [attention, figures] = await Promise.all([
    gather((agenda) => agenda.attention?.(scope)),
    gather((agenda) => agenda.figures?.(scope)),
  ]);
  return { attention, figures };
}

export async function personalHome(actor: Actor): Promise<{ scope: Scope; todos: AgendaItem[] }[]> {
  demand(isKnown(actor));
  return Promise.all(
    (await enterOwnConferences(actor)).map(async (scope) => ({ scope, todos: await todosFor(scope) })),
  );
}
