import { addDays } from "@/lib/core/time/wall-clock";
import type { Tx } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";

/** Codes, card keys, the signature and invoice numbers belong to one edition. */
export async function copyRegistrationSettings(
  tx: Tx,
  { fromId, toId, days }: Events["editionStarted"],
): Promise<void> {
  const copied = { omit: { id: true, conferenceId: true } } as const;
  const from = await tx.registrationSettings.findUnique({
    where: { conferenceId: fromId },
    omit: {
      version: true,
      stripeKey: true,
      stripeWebhookSecret: true,
      invoicePrefix: true,
      lastInvoice: true,
      lastCreditNote: true,
      badgeFileId: true,
      signatureFileId: true,
      cardProblem: true,
      missedWebhook: true,
      badgeMissingGlyphs: true,
    },
    include: { categories: copied, extras: copied, questions: copied },
  });
  if (!from) return;
  const { slug } = await tx.conference.findUniqueOrThrow({ where: { id: toId } });
  const moved = (day: string | null): string | null => day && addDays(day, days);
  await tx.registrationSettings.create({
    data: {
      ...from,
      conferenceId: toId,
      // The same issuer must not use a number twice.
      invoicePrefix: from.issuerName && `${slug.toUpperCase().slice(-19)}-`,
      earlyUntil: moved(from.earlyUntil),
      lateFrom: moved(from.lateFrom),
      changesUntil: moved(from.changesUntil),
      freeCancelUntil: moved(from.freeCancelUntil),
      categories: { create: from.categories },
      extras: {
        create: from.extras.map((extra) => ({
          ...extra,
          firstArrival: moved(extra.firstArrival),
          lastDeparture: moved(extra.lastDeparture),
        })),
      },
      questions: { create: from.questions },
    },
  });
}
