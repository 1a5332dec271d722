import { today } from "@/lib/core/time/wall-clock";
import type { Actor } from "@/lib/platform/access/actor";
import { assertAllowed, isSignedIn, mayManage } from "@/lib/platform/access/permission";
import { enterOwnConferences, type Scope } from "@/lib/platform/access/scope";
import type { ActionItem, FeatureManifest, Figure, Section } from "@/lib/platform/manifest/manifest";
import { MANIFESTS } from "@/lib/workflows/manifests";
import { type Chart, chartOf } from "./charts";
import { type Phase, phaseOf } from "./phase";

async function gather<Item>(ask: (manifest: FeatureManifest) => Promise<Item[]> | undefined): Promise<Item[]> {
  return (await Promise.all(MANIFESTS.map((manifest) => ask(manifest) ?? []))).flat();
}

export function sectionsFor(scope: Scope): Section[] {
  return MANIFESTS.flatMap((manifest) => manifest.sections ?? []).filter((section) => section.allowed(scope).ok);
}

function byUrgency(a: ActionItem, b: ActionItem): number {
  const dueAt = (item: ActionItem): number => item.due?.getTime() ?? Number.MAX_SAFE_INTEGER;
  return dueAt(a) - dueAt(b);
}

/** The most urgent first. */
export async function todosFor(scope: Scope): Promise<ActionItem[]> {
  assertAllowed(isSignedIn(scope.actor));
  if (scope.conference.status === "archived") return [];
  return (await gather((manifest) => manifest.todos?.(scope))).sort(byUrgency);
}

export type Overview = { phase: Phase; attention: ActionItem[]; figures: Figure[]; charts: Chart[] };

export async function teamOverview(scope: Scope): Promise<Overview> {
  assertAllowed(mayManage(scope));
  const { timeZone, endDate } = scope.conference;
  const [phase, series, attention, figures] = await Promise.all([
    phaseOf(scope.conference),
    gather((manifest) => manifest.series?.(scope)),
    gather((manifest) => manifest.attention?.(scope)),
    gather((manifest) => manifest.figures?.(scope)),
  ]);
  const lastDay = [today(timeZone), endDate].sort()[0] ?? endDate;
  const charts = series.filter(({ moments }) => moments.length > 0).map((one) => chartOf(one, timeZone, lastDay));
  return { phase, attention, figures, charts };
}

export type Todo = ActionItem & { conference: { slug: string; name: string; timeZone: string } };

export type Home = { todos: Todo[]; conferences: { scope: Scope; attention: ActionItem[] }[] };

/** One list of what to do across all conferences, and for those the actor helps to run, what needs their attention. */
export async function personalHome(actor: Actor): Promise<Home> {
  assertAllowed(isSignedIn(actor));
  const entries = await Promise.all(
    (await enterOwnConferences(actor)).map(async (scope) => {
      const { conference } = scope;
      const isRunning = mayManage(scope).ok && conference.status !== "archived" && conference.endDate >= today("UTC");
      return {
        scope,
        todos: (await todosFor(scope)).map((todo) => ({ ...todo, conference })),
        attention: isRunning ? await gather((manifest) => manifest.attention?.(scope)) : [],
      };
    }),
  );
  return { todos: entries.flatMap(({ todos }) => todos).sort(byUrgency), conferences: entries };
}
