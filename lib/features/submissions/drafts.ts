import { found } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { ownPerson } from "@/lib/features/people/records";
import type { Scope } from "@/lib/platform/access/scope";
import { demand } from "@/lib/platform/access/verdict";
import { type Submission, type Tx, takeTurn } from "@/lib/platform/db/client";
import type { Call } from "./call";
import { mayManageSubmissions, maySubmit, visibleSubmission } from "./policy";

export function editorName({ actor }: Scope): string {
  return actor.kind === "user" ? fullName(actor) || actor.email : "";
}

/** A submission that the actor may see, which nobody else changes until the transaction ends. */
export async function holdSubmission(tx: Tx, scope: Scope, number: number): Promise<Submission> {
  const where = visibleSubmission(scope, number);
  await takeTurn(tx, `submission ${scope.conference.id} ${number}`);
  return found(await tx.submission.findFirst({ where }));
}

/** An empty draft. The same editor window asking twice, because a reply was lost, gets the same one. */
export async function startDraft(
  tx: Tx,
  scope: Scope,
  call: Call,
  { writer, forOthers }: { writer: string; forOthers: boolean },
): Promise<Submission> {
  demand(maySubmit(scope, call));
  if (forOthers) demand(mayManageSubmissions(scope));
  const conferenceId = scope.conference.id;
  const owner = { submitterId: forOthers ? null : (await ownPerson(tx, scope)).id, enteredByTeam: forOthers };
  if (writer) {
    await takeTurn(tx, `editor window ${writer}`);
    const started = await tx.submission.findFirst({ where: { conferenceId, ...owner, workingCopy: { writer } } });
    if (started) return started;
  }
  const kind = found(await tx.contributionKind.findFirst({ where: { conferenceId }, orderBy: { position: "asc" } }));
  const { lastNumber: number } = await tx.callSettings.upsert({
    where: { conferenceId },
    create: { conferenceId, lastNumber: 1 },
    update: { lastNumber: { increment: 1 } },
  });
  return tx.submission.create({
    data: { conferenceId, number, ...owner, kindId: kind.id, title: "", body: "", version: 0 },
  });
}
