import { found } from "@/lib/core/errors/refusal";
import { hasRole, type Scope } from "@/lib/platform/access/scope";
import { demand, mayOrganize } from "@/lib/platform/access/verdict";
import { db, type SitePage } from "@/lib/platform/db/client";

export type { SitePage };

export function listPages(scope: Scope): Promise<SitePage[]> {
  demand(mayOrganize(scope));
  return db().sitePage.findMany({ where: { conferenceId: scope.conference.id }, orderBy: { position: "asc" } });
}

export function listMenuPages(scope: Scope): Promise<Pick<SitePage, "ref" | "title">[]> {
  return db().sitePage.findMany({
    where: { conferenceId: scope.conference.id, isPublic: true },
    select: { ref: true, title: true },
    orderBy: { position: "asc" },
  });
}

/** Organizers can read a hidden page, to see how it will look. */
export async function getPage(scope: Scope, ref: string): Promise<SitePage> {
  const isPublic = hasRole(scope, "organizer") ? undefined : true;
  return found(await db().sitePage.findFirst({ where: { conferenceId: scope.conference.id, ref, isPublic } }));
}
