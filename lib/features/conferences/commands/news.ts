import { z } from "zod";
import { day, orNull, requiredLine, text, version } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { orNotFound, refuseIfStale } from "@/lib/core/errors/refusal";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { transact } from "@/lib/platform/db/client";
import { mayEditConference } from "../policy";

const newsInput = z.object({ title: requiredLine(), body: text(20_000), date: day, version: orNull(version) });

export async function saveNews(scope: Scope, id: string | null, input: unknown): Promise<void> {
  assertAllowed(mayEditConference(scope));
  const { version, ...details } = parseInput(newsInput, input);
  const conferenceId = scope.conference.id;
  await transact(async (tx) => {
    if (id) {
      const where = { id, conferenceId, version: version ?? 0 };
      refuseIfStale(await tx.newsItem.updateMany({ where, data: { ...details, version: { increment: 1 } } }));
    } else await tx.newsItem.create({ data: { ...details, conferenceId } });
    await logChange(tx, scope, "conferences.audit.newsSaved", { subject: details.title });
  });
}

export async function removeNews(scope: Scope, id: string): Promise<void> {
  assertAllowed(mayEditConference(scope));
  await transact(async (tx) => {
    const { title } = orNotFound(await tx.newsItem.findFirst({ where: { id, conferenceId: scope.conference.id } }));
    await tx.newsItem.delete({ where: { id } });
    await logChange(tx, scope, "conferences.audit.itemRemoved", { subject: title });
  });
}
