import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { plainLine } from "@/lib/core/markup/html";
import { fullName } from "@/lib/core/text/names";
import { queueMailToAll } from "@/lib/features/mail/commands/compose";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { Person, Submission, Tx } from "@/lib/platform/db/client";
import { notifyAuthors } from "../internal/notices";
import type { BylineChange } from "./byline";

const MOST_NAMED = 20;

function namesOf(people: Person[]): string {
  return people.slice(0, MOST_NAMED).map(fullName).join(", ") + (people.length > MOST_NAMED ? ", …" : "");
}

/** For a submission that had been sent in before. A draft is private, so the log says nothing of it. */
export async function logBylineChange(
  tx: Tx,
  scope: Scope,
  { number }: Submission,
  { added, removed }: BylineChange,
): Promise<void> {
  if (added.length > 0)
    await logChange(tx, scope, "submissions.audit.authorsAdded", { subject: `#${number}: ${namesOf(added)}` });
  if (removed.length > 0)
    await logChange(tx, scope, "submissions.audit.authorsRemoved", { subject: `#${number}: ${namesOf(removed)}` });
}

/** Tells those who were removed, and unless it is a draft the other authors too. Those who were added get a mail of their own. */
export async function mailBylineChange(
  tx: Tx,
  scope: Scope,
  before: Submission,
  { added, removed }: BylineChange,
  sender: string,
): Promise<void> {
  const { conference } = scope;
  if (added.length + removed.length === 0) return;
  const submission = await tx.submission.findUniqueOrThrow({
    where: { id: before.id },
    include: { authors: { include: { person: true } } },
  });
  const left = await tx.person.findMany({ where: { id: { in: removed.map(({ id }) => id) } }, select: { id: true } });
  const to = removed.map(({ id, ...person }) => ({ ...person, id: left.find((one) => one.id === id)?.id }));
  // They are told the title that they knew.
  const values = { title: plainLine(before.title), number: String(before.number), sender };
  await queueMailToAll(tx, { template: "submissions.mails.removedAuthor", conference, values }, to);
  if (before.state === "draft") return;

  const t = translator(pickLocale(conference.locale));
  const changes = [
    added.length > 0 && t("submissions.authors.added", { names: namesOf(added) }),
    removed.length > 0 && t("submissions.authors.removed", { names: namesOf(removed) }),
  ];
  const others = submission.authors
    .map(({ person }) => person)
    .filter(({ id }) => !scope.personIds.includes(id) && !added.some((one) => one.id === id));
  await notifyAuthors(tx, scope, "submissions.mails.bylineChanged", submission, others, {
    sender,
    changes: changes.filter(Boolean).join("\n"),
  });
}
