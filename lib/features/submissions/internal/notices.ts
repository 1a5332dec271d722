import type { MailTemplate } from "@/lib/core/i18n/mail-templates";
import { plainLine } from "@/lib/core/markup/html";
import { queueMailToAll } from "@/lib/features/mail/commands/compose";
import type { Scope } from "@/lib/platform/access/scope";
import type { Person, Submission, Tx } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { editorName } from "./editor-name";

/** One mail each, to all the authors and whoever sent it in, unless `to` names fewer. */
export async function notifyAuthors(
  tx: Tx,
  scope: Scope,
  template: MailTemplate,
  submission: Pick<Submission, "id" | "number" | "title">,
  to?: Person[],
  more: Record<string, string> = {},
): Promise<void> {
  const { conference } = scope;
  const { id, number, title } = submission;
  const people =
    to ??
    (await tx.person.findMany({
      where: {
        conferenceId: conference.id,
        OR: [{ authorships: { some: { submissionId: id } } }, { submitted: { some: { id } } }],
      },
    }));
  const values = {
    title: plainLine(title),
    number: String(number),
    sender: editorName(scope),
    link: absoluteUrl(`/c/${conference.slug}/submissions/${number}`),
    ...more,
  };
  await queueMailToAll(tx, { template, conference, values }, people);
}
