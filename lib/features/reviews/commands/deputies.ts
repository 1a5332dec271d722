import { z } from "zod";
import { id, orNull } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, orNotFound } from "@/lib/core/errors/refusal";
import { plainLine } from "@/lib/core/markup/html";
import { fullName } from "@/lib/core/text/names";
import { queueMail } from "@/lib/features/mail/commands/compose";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { transact } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { assertMayChange, mayConfigure } from "../policy/roles";
import { listPossibleDeputies } from "../queries/deputies";
import { lockAssignments } from "./rows";

export const deputyInput = z.object({ personId: orNull(id).describe("Null ends the deputy's task.") });

/** By a chair who is in conflict with the submission. The deputy assigns, decides and releases for it alone. */
export async function nameDeputy(scope: Scope, number: number, input: unknown): Promise<void> {
  assertMayChange(scope, mayConfigure(scope));
  const { personId } = parseInput(deputyInput, input);
  const { conference } = scope;
  await transact(async (tx) => {
    await lockAssignments(tx, scope);
    const deputy = (await listPossibleDeputies(scope, number, tx)).find((one) => one.id === personId);
    if (personId && !deputy) throw invalidField("personId", "errors.choose");
    const {
      id: submissionId,
      title,
      deputy: earlier,
    } = await tx.submission.findFirstOrThrow({
      where: { conferenceId: conference.id, number },
      include: { deputy: { include: { person: true } } },
    });
    if ((earlier?.personId ?? null) === personId) return;
    await tx.deputy.deleteMany({ where: { submissionId } });
    const mail = {
      conference,
      submissionId,
      values: { title: plainLine(title), link: absoluteUrl(`/c/${conference.slug}/manage/reviews/${number}`) },
    };
    if (earlier) await queueMail(tx, { template: "reviews.mails.deputyEnded", to: earlier.person, ...mail });
    if (deputy) {
      await tx.deputy.create({ data: { submissionId, personId: deputy.id } });
      await queueMail(tx, { template: "reviews.mails.deputyNamed", to: deputy, ...mail });
    }
    // Without the submission's id, so that organizers see it too.
    await logChange(tx, scope, deputy ? "reviews.audit.deputyNamed" : "reviews.audit.deputyEnded", {
      subject: `#${number}: ${fullName(deputy ?? orNotFound(earlier).person)}`,
    });
  });
}
