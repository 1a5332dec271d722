import { v7 } from "uuid";
import { today } from "@/lib/core/time/wall-clock";
import { totalOf } from "@/lib/features/registration/schema/pricing";
import type { LockedRegistrations } from "@/lib/features/registration/schema/rows";
import type { InvoiceContent } from "@/lib/features/registration/schema/stored";
import { logChanges } from "@/lib/platform/audit/log";
import { insertRows } from "@/lib/platform/db/insert-rows";

export type Draft = { registrationId?: string; groupId: string | null; content: InvoiceContent; correctsId?: string };

const SERIES = {
  invoice: { counter: "lastInvoice", mark: "", audit: "registration.audit.invoiced" },
  creditNote: { counter: "lastCreditNote", mark: "R", audit: "registration.audit.credited" },
} as const;

/** Numbers them in their order, and returns their ids. The counter is a row and not a sequence, so a transaction that fails leaves no gap. */
export async function issue(
  locked: LockedRegistrations,
  kind: keyof typeof SERIES,
  drafts: Draft[],
): Promise<string[]> {
  if (drafts.length === 0) return [];
  const { id: conferenceId, timeZone } = locked.conference;
  const { counter, mark, audit } = SERIES[kind];
  const counted = await locked.tx.registrationSettings.update({
    where: { conferenceId },
    data: { [counter]: { increment: drafts.length } },
  });
  const common = { conferenceId, kind, day: today(timeZone), createdAt: new Date() };
  const rows = drafts.map(({ registrationId = null, groupId, content, correctsId = null }, at) => {
    const number = counted[counter] - drafts.length + at + 1;
    const code = `${counted.invoicePrefix}${mark}${String(number).padStart(4, "0")}`;
    return {
      ...common,
      id: v7(),
      registrationId,
      groupId,
      correctsId,
      number,
      code,
      total: totalOf(content.lines),
      content,
    };
  });
  await insertRows(locked.tx, "Invoice", rows, "fail");
  await logChanges(
    locked.tx,
    locked,
    audit,
    rows.map(({ code }) => code),
  );
  return rows.map(({ id }) => id);
}
