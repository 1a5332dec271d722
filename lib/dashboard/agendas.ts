import type { Actor } from "@/lib/access/actor";
import { enterOwnConferences, type Scope } from "@/lib/access/scope";
import { demand, isKnown, mayManage } from "@/lib/access/verdict";
import { conferencesAgenda } from "@/lib/conferences/agenda";
import type { Agenda, AgendaItem, Figure, Section } from "@/lib/conferences/agenda-types";
import { peopleAgenda } from "@/lib/people/agenda";
import { proceedingsAgenda } from "@/lib/proceedings/agenda";
import { programmeAgenda } from "@/lib/programme/agenda";
import { registrationAgenda } from "@/lib/registration/agenda";
import { reviewsAgenda } from "@/lib/reviews/agenda";
import { submissionsAgenda } from "@/lib/submissions/agenda";

/** In the order of a conference's life. */
const AGENDAS: Agenda[] = [
  submissionsAgenda,
  reviewsAgenda,
  programmeAgenda,
  registrationAgenda,
  proceedingsAgenda,
  peopleAgenda,
  conferencesAgenda,
];

async function gather<Item>(ask: (agenda: Agenda) => Promise<Item[]> | undefined): Promise<Item[]> {
  return (await Promise.all(AGENDAS.map((agenda) => ask(agenda) ?? []))).flat();
}

export function sectionsFor(scope: Scope): Section[] {
  return AGENDAS.flatMap((agenda) => agenda.sections ?? []).filter((section) => section.allowed(scope).ok);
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
