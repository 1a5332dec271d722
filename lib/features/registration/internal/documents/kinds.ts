import { sumsOf } from "@/lib/features/registration/schema/billing";
import type { Billing } from "@/lib/features/registration/schema/rows";
import { BOOKED, type RegistrationRow } from "@/lib/features/registration/schema/rows";

export type DocumentName = "ticket" | "proforma" | "receipt" | "visa" | "badge" | "proof";
export type Reader = "holder" | "organizer" | "desk";

/** The documents that a registration has now, besides its invoices and certificates. */
export function documentsOf(row: RegistrationRow, reader: Reader): DocumentName[] {
  const isPrivate = reader !== "desk";
  const available: [DocumentName, boolean][] = [
    ["ticket", row.status === "confirmed"],
    ["proforma", isPrivate && !row.groupId && BOOKED.includes(row.status) && row.balance > 0],
    // A group's receipt is its payer's, but the desk prints it for a member who pays there.
    ["receipt", row.paid > 0 && (!row.groupId || reader !== "holder")],
    ["visa", isPrivate && BOOKED.includes(row.status) && row.visaIssuedAt !== null],
    ["badge", reader !== "holder" && row.status === "confirmed"],
    ["proof", isPrivate && row.proofFileId !== null],
  ];
  return available.flatMap(([name, isAvailable]) => (isAvailable ? name : []));
}

export function documentsOfGroup(group: Billing): ("proforma" | "receipt")[] {
  const { balance, paid } = sumsOf(group);
  return [...(balance > 0 ? (["proforma"] as const) : []), ...(paid > 0 ? (["receipt"] as const) : [])];
}
