import { BOOKED, type RegistrationRow } from "@/lib/features/registration/schema/rows";

export type DocumentName = "ticket" | "proforma" | "receipt" | "visa" | "badge" | "proof";
export type Reader = "holder" | "organizer" | "desk";

/** The documents that a registration has now, besides its invoices and certificates. */
export function documentsOf(row: RegistrationRow, reader: Reader): DocumentName[] {
  const isPrivate = reader !== "desk";
  const available: [DocumentName, boolean][] = [
    ["ticket", row.status === "confirmed"],
    ["proforma", isPrivate && BOOKED.includes(row.status) && row.balance > 0],
    ["receipt", row.paid > 0],
    ["visa", isPrivate && BOOKED.includes(row.status) && row.visaIssuedAt !== null],
    ["badge", reader !== "holder" && row.status === "confirmed"],
    ["proof", isPrivate && row.proofFileId !== null],
  ];
  return available.flatMap(([name, isAvailable]) => (isAvailable ? name : []));
}
