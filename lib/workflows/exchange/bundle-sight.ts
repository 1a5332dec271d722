import { chairedSubmissions, mayChair } from "@/lib/features/reviews/policy";
import { teamSubmissions } from "@/lib/features/submissions/policy";
import type { Scope } from "@/lib/platform/access/scope";
import type { Sight } from "./records/section";

/** A download holds what its viewer could read on the pages, and no more. */
export function sightOf(scope: Scope): Sight {
  const conferenceId = scope.conference.id;
  if (scope.actor.kind === "system")
    return { conferenceId, isComplete: true, isChair: true, submissions: { conferenceId }, reviewed: { conferenceId } };
  const isChair = mayChair(scope).ok;
  const reviewed = isChair ? chairedSubmissions(scope) : { id: { in: [] } };
  return { conferenceId, isComplete: false, isChair, submissions: teamSubmissions(scope), reviewed };
}
