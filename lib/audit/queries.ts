import { conflictedSubmissions } from "@/lib/access/involvement";
import { hasRole, type Scope } from "@/lib/access/scope";
import { demand, mayOrganize } from "@/lib/access/verdict";
import { db, type Prisma } from "@/lib/db/client";
import { type Paged, paged } from "@/lib/db/paging";
import { listQuery } from "@/lib/errors/fields";
import { isMessageKey, type Phrase } from "@/lib/i18n/translate";

export type AuditRow = { id: string; at: Date; actorName: string; what: Phrase };

async function visibleEntries(scope: Scope): Promise<Prisma.AuditEntryWhereInput> {
  const conferenceId = scope.conference.id;
  if (!hasRole(scope, "chair")) return { conferenceId, submissionId: null };
  const hidden = await db().submission.findMany({ where: conflictedSubmissions(scope), select: { id: true } });
  return { conferenceId, OR: [{ submissionId: null }, { submissionId: { notIn: hidden.map(({ id }) => id) } }] };
}

export async function listAuditEntries(scope: Scope, query: unknown): Promise<Paged<AuditRow>> {
  demand(mayOrganize(scope));
  const where = await visibleEntries(scope);
  return paged(listQuery.parse(query).page, db().auditEntry.count({ where }), async (window) => {
    const entries = await db().auditEntry.findMany({ where, orderBy: { id: "desc" }, ...window });
    return entries.map(
      ({ id, at, actorName, action, subject }): AuditRow => ({
        id: String(id),
        at,
        actorName,
        what: isMessageKey(action)
          ? { key: action, values: { subject } }
          : { key: "ui.verbatim", values: { text: action } },
      }),
    );
  });
}
