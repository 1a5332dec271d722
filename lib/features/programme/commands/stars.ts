import { createHash, randomBytes } from "node:crypto";
import { z } from "zod";
import { ids } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import type { Scope } from "@/lib/platform/access/scope";
import { acquireLock, transact } from "@/lib/platform/db/client";
import { latestRelease } from "../queries/releases";

export type Stars = { listId: string | null; stars: string[] };

/** `secret` is made by the browser, and stands in for an account. */
const starsInput = z.object({ secret: z.string().regex(/^[\w-]{16,100}$/), add: ids, remove: ids });

/** Adds and removes stars, and returns them all. Signing in takes over the stars given before. */
export async function changeStars(scope: Scope, input: unknown): Promise<Stars> {
  const { secret, add, remove } = parseInput(starsInput, input);
  const conferenceId = scope.conference.id;
  const secretHash = createHash("sha256").update(secret).digest("hex");
  const userId = scope.actor.kind === "user" ? scope.actor.userId : null;
  const timetable = add.length > 0 ? ((await latestRelease(conferenceId))?.timetable ?? []) : [];
  const starrable = new Set(
    timetable.flatMap(({ id, talks }) => [id, ...talks.map(({ submissionId }) => submissionId)]),
  );
  return transact(async (tx) => {
    await acquireLock(tx, `stars ${userId ?? secretHash}`);
    const lists = await tx.starList.findMany({
      where: { conferenceId, OR: [{ secretHash }, ...(userId ? [{ userId }] : [])] },
      orderBy: { userId: { sort: "asc", nulls: "last" } },
    });
    const stars = [
      ...new Set([...lists.flatMap((list) => list.stars), ...add.filter((id) => starrable.has(id))]),
    ].filter((id) => !remove.includes(id));
    const [kept, absorbed] = lists;
    if (!kept && stars.length === 0) return { listId: null, stars };
    if (absorbed) await tx.starList.delete({ where: { id: absorbed.id } });
    const id = kept?.id ?? randomBytes(16).toString("base64url");
    const data = { stars, userId, secretHash: userId ? null : secretHash };
    await tx.starList.upsert({ where: { id }, create: { id, conferenceId, ...data }, update: data });
    return { listId: id, stars };
  });
}
