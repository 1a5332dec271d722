/** One movement on a bank's statement. */
export type BankEntry = {
  /** YYYY-MM-DD, or what stood in its place. */
  day: string;
  /** With a decimal point, and negative for money that went out. Otherwise what stood in its place. */
  amount: string;
  currency: string;
  payer: string;
  text: string;
  /** Why it is no ordinary booking. */
  caveat: "pending" | "reversal" | null;
};
