import { fullName } from "@/lib/core/text/names";
import type { Scope } from "@/lib/platform/access/scope";

export function editorName({ actor }: Scope): string {
  return actor.kind === "user" ? fullName(actor) || actor.email : "";
}
