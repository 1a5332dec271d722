import { z } from "zod";
import { parseInput } from "@/lib/core/errors/parse";
import { notPossible } from "@/lib/core/errors/refusal";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, transact } from "@/lib/platform/db/client";
import { startTask } from "@/lib/platform/jobs/tasks";
import type { TypstProject } from "@/lib/platform/pdf/source";
import { documentProject, type Letterhead } from "../internal/documents/paper";
import { badgeTask, readBadges } from "../queries/badges";
import { readRegistrationSettings } from "../queries/rows";

export async function badgeProject(paper: Letterhead, id?: string): Promise<TypstProject> {
  return documentProject(paper, "badges", await readBadges(paper, id));
}

export async function startBadges(scope: Scope, input: unknown): Promise<void> {
  assertAllowed(mayOrganize(scope));
  const data = parseInput(z.object({ paper: z.enum(["a4", "letter"]) }), input);
  const { conferenceId } = await readRegistrationSettings(scope.conference.id);
  if (!(await db().registration.count({ where: { conferenceId, status: "confirmed" } })))
    throw notPossible("registration.list.none");
  await transact(async (tx) => {
    await tx.registrationSettings.update({ where: { conferenceId }, data });
    await startTask(tx, conferenceId, badgeTask);
  });
}
