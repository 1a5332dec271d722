import { addPlace } from "@/lib/conferences/places";
import { grantRole } from "@/lib/people/team";
import { COMMITTEE, PARTS } from "./cast";
import type { Stage } from "./stage";

export async function stageTeam({ as }: Stage): Promise<void> {
  const organizer = await as(PARTS.organizer);
  await grantRole(organizer, { ...PARTS.chair, role: "chair" });
  for (const person of [PARTS.reviewer, ...COMMITTEE]) await grantRole(organizer, { ...person, role: "reviewer" });
  await addPlace(organizer, { name: "Old Customs House", purpose: "Conference venue", address: "1 Quay Street" });
  await addPlace(organizer, { name: "The Salted Lemon", purpose: "Conference dinner", address: "14 Rope Walk" });
}
