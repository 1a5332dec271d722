import { register, setRegistrationOpen } from "@/lib/registration/commands";
import { AUTHORS, PARTS } from "./cast";
import type { Stage } from "./stage";

export async function stageRegistrations({ as }: Stage): Promise<void> {
  await setRegistrationOpen(await as(PARTS.organizer), true);
  for (const [index, person] of [PARTS.attendee, PARTS.chair, ...AUTHORS.slice(1, 10)].entries()) {
    await register(await as(person), { ...person, needs: index % 4 === 0 ? "Vegetarian" : "" });
  }
}
