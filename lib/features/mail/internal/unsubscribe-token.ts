import { timingSafeEqual } from "node:crypto";
import { signature } from "@/lib/platform/settings/secrets";

export function unsubscribeToken(personId: string): string {
  return `${personId}_${signature(`unsubscribe ${personId}`)}`;
}

export function personIdInToken(token: unknown): string | null {
  const [personId = ""] = String(token).split("_");
  const [given, right] = [Buffer.from(String(token)), Buffer.from(unsubscribeToken(personId))];
  return given.length === right.length && timingSafeEqual(given, right) ? personId : null;
}
