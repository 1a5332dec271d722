// Additions to a conference's lists by imports and new editions. Callers have checked the actor.

import { randomUUID } from "node:crypto";
import { fold } from "@/lib/core/text/clean";
import type { Prisma, Tx } from "@/lib/platform/db/client";

type Listed = { id: string; name: string };

/** Finds each name whatever its case and accents, and adds those that are new. */
export async function findOrAddNames(
  tx: Tx,
  conferenceId: string,
  list: "topic" | "track",
  names: string[],
): Promise<(name: string) => string | undefined> {
  const where = { conferenceId };
  const known: Listed[] = await (list === "topic" ? tx.topic.findMany({ where }) : tx.track.findMany({ where }));
  const ids = new Map(known.map(({ id, name }) => [fold(name), id]));
  const data = [...new Set(names)].flatMap((name) => {
    if (!name || ids.has(fold(name))) return [];
    const row = { id: randomUUID(), conferenceId, name, position: ids.size };
    ids.set(fold(name), row.id);
    return row;
  });
  await (list === "topic" ? tx.topic.createMany({ data }) : tx.track.createMany({ data }));
  return (name) => ids.get(fold(name));
}

export async function addCommittee(tx: Tx, data: Prisma.CommitteeCreateManyInput): Promise<string> {
  return (await tx.committee.create({ data, select: { id: true } })).id;
}

export async function addPlaces(tx: Tx, data: Prisma.PlaceCreateManyInput[]): Promise<void> {
  await tx.place.createMany({ data });
}
