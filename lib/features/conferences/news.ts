import { z } from "zod";
import { day, orNull, requiredLine, text, version } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { found, refuseIfStale } from "@/lib/core/errors/refusal";
import { today } from "@/lib/core/time/wall-clock";
import type { Scope } from "@/lib/platform/access/scope";
import { demand, mayOrganize } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { db, type NewsItem, type Prisma, transact } from "@/lib/platform/db/client";
import { mayEditConference } from "./policy";

export type { NewsItem };

const newsInput = z.object({ title: requiredLine(), body: text(20_000), date: day, version: orNull(version) });
const orderBy: Prisma.NewsItemOrderByWithRelationInput[] = [{ date: "desc" }, { id: "desc" }];

/** News dated ahead waits for its day. */
export function listPublicNews({ conference }: Scope, take?: number): Promise<NewsItem[]> {
  const where = { conferenceId: conference.id, date: { lte: today(conference.timeZone) } };
  return db().newsItem.findMany({ where, orderBy, take });
}

export function listAllNews(scope: Scope): Promise<NewsItem[]> {
  demand(mayOrganize(scope));
  return db().newsItem.findMany({ where: { conferenceId: scope.conference.id }, orderBy });
}

export async function saveNews(scope: Scope, id: string | null, input: unknown): Promise<void> {
  demand(mayEditConference(scope));
  const { version, ...details } = parseInput(newsInput, input);
  const conferenceId = scope.conference.id;
  await transact(async (tx) => {
    if (id) {
      const where = { id, conferenceId, version: version ?? 0 };
      refuseIfStale(await tx.newsItem.updateMany({ where, data: { ...details, version: { increment: 1 } } }));
    } else await tx.newsItem.create({ data: { ...details, conferenceId } });
    await record(tx, scope, "conferences.audit.newsSaved", { subject: details.title });
  });
}

export async function removeNews(scope: Scope, id: string): Promise<void> {
  demand(mayEditConference(scope));
  await transact(async (tx) => {
    const { title } = found(await tx.newsItem.findFirst({ where: { id, conferenceId: scope.conference.id } }));
    await tx.newsItem.delete({ where: { id } });
    await record(tx, scope, "conferences.audit.itemRemoved", { subject: title });
  });
}
