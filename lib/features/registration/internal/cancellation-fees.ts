import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { share } from "@/lib/core/money/money";
import { isOnOrBefore } from "../policy";
import { derivedLines, type Line } from "../schema/pricing";
import type { LockedRegistrations, RegistrationRow } from "../schema/rows";
import { storedLines } from "../schema/stored";

type Rules = Pick<LockedRegistrations, "conference" | "settings">;

/** Only a confirmed seat costs anything to give up. */
export function feePercentFor(rules: Rules, row: RegistrationRow): number {
  return row.status === "confirmed" && !isCancellingFree(rules) ? rules.settings.cancelFeePercent : 0;
}

export function cancellationFee(rules: Rules, row: RegistrationRow, percent = feePercentFor(rules, row)): Line[] {
  const label = translator(pickLocale(rules.conference.locale))("registration.own.cancellationFee");
  return derivedLines(storedLines.parse(row.billed), "cancellation", label, (gross) => share(gross, percent, 100));
}

export function isCancellingFree({
  conference,
  settings,
}: Pick<LockedRegistrations, "conference" | "settings">): boolean {
  return settings.freeCancelUntil !== null && isOnOrBefore(conference, settings.freeCancelUntil);
}
