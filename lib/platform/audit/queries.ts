import { day, listQuery } from "@/lib/core/errors/fields";
import type { Locale } from "@/lib/core/i18n/locales";
import { isMessageKey, type Phrase } from "@/lib/core/i18n/translate";
import { fold } from "@/lib/core/text/clean";
import { addDays, toInstant } from "@/lib/core/time/wall-clock";
import type { Actor } from "@/lib/platform/access/actor";
import { conflictedSubmissionIds } from "@/lib/platform/access/involvement";
import { assertAllowed, mayOperate, mayOrganize } from "@/lib/platform/access/permission";
import { hasRole, type Scope } from "@/lib/platform/access/scope";
import { db, type Prisma } from "@/lib/platform/db/client";
import { type Paged, type Pager, paged } from "@/lib/platform/db/paging";
import { containing, searchWords } from "@/lib/platform/db/search";
import { catalogues } from "@/messages";

export type AuditRow = { id: string; at: Date; actorName: string; what: Phrase };
export type AuditLog = Paged<AuditRow>;

const anyDay = day.optional().catch(undefined);
const logQuery = listQuery.extend({ from: anyDay, to: anyDay });

async function visibleEntries(scope: Scope): Promise<Prisma.AuditEntryWhereInput> {
  const conferenceId = scope.conference.id;
  if (!hasRole(scope, "chair")) return { conferenceId, submissionId: null };
  return {
    conferenceId,
    OR: [{ submissionId: null }, { submissionId: { notIn: await conflictedSubmissionIds(scope) } }],
  };
}

/** The log stores keys, but people search for the words they read. */
function actionsSaying(word: string, locale: Locale): string[] {
  return Object.entries(catalogues[locale]).flatMap(([feature, messages]) =>
    Object.entries<string>("audit" in messages ? messages.audit : {})
      .filter(([, text]) => fold(text.replace("{subject}", "")).includes(fold(word)))
      .map(([name]) => `${feature}.audit.${name}`),
  );
}

type Reading = { locale: Locale; timeZone: string; pager?: Pager };

function search(
  visible: Prisma.AuditEntryWhereInput,
  query: unknown,
  { locale, timeZone, pager = paged }: Reading,
): Promise<AuditLog> {
  const { q, page, from, to } = logQuery.parse(query);
  const startOf = (date: string): Date => toInstant(`${date}T00:00`, timeZone);
  const where: Prisma.AuditEntryWhereInput = {
    at: { gte: from && startOf(from), lt: to && startOf(addDays(to, 1)) },
    AND: [
      visible,
      ...searchWords(q).map((word) => ({
        OR: [
          { actorName: containing(word) },
          { subject: containing(word) },
          { action: { in: actionsSaying(word, locale) } },
        ],
      })),
    ],
  };
  return pager(page, db().auditEntry.count({ where }), async (window) => {
    const entries = await db().auditEntry.findMany({ where, orderBy: { id: "desc" }, ...window });
    return entries.map(
      ({ at, actorName, action, subject }, index): AuditRow => ({
        // Not its own number, whose gaps would count the hidden entries.
        id: String(index),
        at,
        actorName,
        what: isMessageKey(action)
          ? { key: action, values: { subject } }
          : { key: "ui.verbatim", values: { text: action } },
      }),
    );
  });
}

export async function listAuditEntries(
  scope: Scope,
  query: unknown,
  locale: Locale = "en",
  pager: Pager = paged,
): Promise<AuditLog> {
  assertAllowed(mayOrganize(scope));
  return search(await visibleEntries(scope), query, { locale, pager, timeZone: scope.conference.timeZone });
}

/** What belongs to no conference: accounts, administrators and the installation's mail. */
export function listInstallationEntries(actor: Actor, query: unknown, reading: Reading): Promise<AuditLog> {
  assertAllowed(mayOperate(actor));
  return search({ conferenceId: null }, query, reading);
}
