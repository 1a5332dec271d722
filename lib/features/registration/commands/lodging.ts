import { z } from "zod";
import { id, line } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { orNotFound } from "@/lib/core/errors/refusal";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { transact } from "@/lib/platform/db/client";

/** By the id of the registration. */
export const roomsInput = z.object({ rooms: z.record(id, line(60)).default({}) });

export async function assignRooms(scope: Scope, input: unknown): Promise<void> {
  assertAllowed(mayEditConference(scope));
  const { rooms } = parseInput(roomsInput, input);
  await transact(async (tx) => {
    for (const [id, room] of Object.entries(rooms))
      orNotFound(
        (await tx.registration.updateMany({ where: { id, conferenceId: scope.conference.id }, data: { room } }))
          .count || null,
      );
    await logChange(tx, scope, "registration.audit.rooms");
  });
}
