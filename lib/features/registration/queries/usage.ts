import { db } from "@/lib/platform/db/client";
import { ROOM_TYPES } from "./lodging";
import { chargesFees } from "./rows";

export type Usage = Record<"fees" | "groups" | "applications" | "lodging", boolean>;

/** What a meeting does not use stays out of its organizers' sight. */
export async function readUsage(conferenceId: string): Promise<Usage> {
  const applying = [
    { byApplication: true },
    { conference: { registrations: { some: { status: "applied" as const } } } },
  ];
  const [fees, groups, applications, lodging] = await Promise.all([
    chargesFees(conferenceId),
    db().registrationGroup.count({ where: { conferenceId }, take: 1 }),
    db().registrationSettings.count({ where: { conferenceId, OR: applying } }),
    db().extra.count({ where: { conferenceId, ...ROOM_TYPES } }),
  ]);
  return { fees, groups: fees || groups > 0, applications: applications > 0, lodging: lodging > 0 };
}
