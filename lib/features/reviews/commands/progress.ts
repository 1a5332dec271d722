import { parseInput } from "@/lib/core/errors/parse";
import { orNotFound } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { queueMail } from "@/lib/features/mail/commands/compose";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { type Prisma, transact } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import {
  assertMayChange,
  chairedSubmissions,
  mayChair,
  mayConfigure,
  OPEN_FOR_REVIEWS,
  onCommittee,
} from "../policy/roles";
import { limitsInput } from "../schema/input";
import { ensureProfiles } from "./rows";

/** Mails one reviewer who is behind, or all. */
export async function remindReviewers(scope: Scope, reviewerId: string | null): Promise<number> {
  assertMayChange(scope, mayChair(scope));
  const { conference } = scope;
  const outstanding: Prisma.ReviewWhereInput = {
    submittedAt: null,
    submission: { ...chairedSubmissions(scope), ...OPEN_FOR_REVIEWS },
  };
  const values = { link: absoluteUrl(`/c/${conference.slug}/review`) };
  return transact(async (tx) => {
    const id = reviewerId === null ? undefined : String(reviewerId);
    const people = await tx.person.findMany({
      where: { id, email: { not: null }, reviews: { some: outstanding } },
      include: {
        reviews: { where: outstanding, select: { submissionId: true }, orderBy: { submission: { number: "asc" } } },
      },
      orderBy: { serial: "asc" },
    });
    for (const to of people) {
      const [submissionId, ...alsoAbout] = to.reviews.map((review) => review.submissionId);
      const mail = { conference, to, values, submissionId, alsoAbout, supersedeKey: `remind ${to.id}` };
      await queueMail(tx, { template: "reviews.mails.reminder", ...mail, isBulk: people.length > 1 });
    }
    await logChange(tx, scope, "reviews.audit.remindedAll");
    return people.length;
  }, 300_000);
}

export async function setReviewerLimits(scope: Scope, personId: string, input: unknown): Promise<void> {
  assertMayChange(scope, mayConfigure(scope));
  const { trackIds, ...loads } = parseInput(limitsInput, input);
  const conferenceId = scope.conference.id;
  await transact(async (tx) => {
    const person = orNotFound(
      await tx.person.findFirst({ where: { ...onCommittee(conferenceId), id: String(personId) } }),
    );
    const tracks = await tx.track.findMany({ where: { conferenceId, id: { in: trackIds } } });
    const detail = { ...loads, trackIds: tracks.map(({ id }) => id) };
    await ensureProfiles(tx, [person.id]);
    await tx.reviewerProfile.update({ where: { personId: person.id }, data: detail });
    await logChange(tx, scope, "reviews.audit.limitsSet", { subject: fullName(person), detail });
  });
}
