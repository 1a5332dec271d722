import { mayChair } from "@/lib/features/reviews/policy/roles";
import { readableAsChair } from "@/lib/features/reviews/policy/visibility";
import { teamSubmissions } from "@/lib/features/submissions/policy/submissions";
import type { Scope } from "@/lib/platform/access/scope";
import type { ExportScope } from "../records/section";

/** A download holds what its viewer could read on the pages, and no more. */
export function exportScopeOf(scope: Scope): ExportScope {
  const conferenceId = scope.conference.id;
  if (scope.actor.kind === "system")
    return { conferenceId, isComplete: true, isChair: true, submissions: { conferenceId }, reviewed: { conferenceId } };
  const isChair = mayChair(scope).ok;
  const reviewed = isChair ? readableAsChair(scope) : { id: { in: [] } };
  return { conferenceId, isComplete: false, isChair, submissions: teamSubmissions(scope), reviewed };
}
