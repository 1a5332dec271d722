import type { Actor } from "@/lib/access/actor";
import { mayOperate, type Verdict } from "@/lib/access/verdict";

export function mayCreateConference(actor: Actor): Verdict {
  return mayOperate(actor);
}
