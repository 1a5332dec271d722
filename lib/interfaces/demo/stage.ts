import type { Scope } from "@/lib/platform/access/scope";
import type { DemoPerson } from "./cast";

/** One demo conference, which a step enters as any member of the cast. */
export type Stage = { as: (person: DemoPerson) => Promise<Scope> };

/** Goes round a list. */
export function nth<Item>(items: readonly Item[], index: number): Item {
  return items[index % items.length] as Item;
}
