import { headers } from "next/headers";
import type { Actor } from "@/lib/platform/access/actor";
import { clientOf } from "@/lib/platform/rate-limit/attempts";
import { limitTypesetting } from "@/lib/platform/rate-limit/typesetting";
import { conferenceRoute } from "./route";

export async function asTypesettingRequest<Result>(actor: Actor, work: () => Promise<Result>): Promise<Result> {
  return limitTypesetting(actor.kind === "user" ? actor.userId : clientOf(await headers()), work);
}

/** A file that is typeset when it is asked for, by people outside the team too. */
export const typesettingRoute: typeof conferenceRoute = (answer) =>
  conferenceRoute((context) =>
    asTypesettingRequest(context.actor, () => answer(context as Parameters<typeof answer>[0])),
  );
