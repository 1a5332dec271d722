import { plainLine } from "@/lib/core/markup/html";
import { type MailTemplate, sendMail } from "@/lib/features/mail/compose";
import type { Scope } from "@/lib/platform/access/scope";
import type { Person, Submission, Tx } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { editorName } from "./drafts";

/** One mail each, to all the authors and whoever sent it in, unless `to` names fewer. */
export async function tellAuthors(
  tx: Tx,
  scope: Scope,
  template: MailTemplate,
  submission: Pick<Submission, "id" | "number" | "title">,
  to?: Person[],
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
  };
  for (const person of people) await sendMail(tx, { template, conference, to: person, values });
}
