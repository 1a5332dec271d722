// A change that makes documents, or looks like a mistake, is first shown to whoever asked for it. It is worked out by
// doing it and taking it back, so what is shown is what will happen.

import { z } from "zod";
import { Unconfirmed } from "@/lib/core/errors/refusal";
import { formatLocale, pickLocale } from "@/lib/core/i18n/locales";
import { type Translate, translator } from "@/lib/core/i18n/translate";
import { formatMoney } from "@/lib/core/money/money";
import { contentHash } from "@/lib/core/text/content-hash";
import type { IssuedDocument, LockedRegistrations } from "../schema/rows";

/** Only pages send this. Programs are not asked. */
const asked = z.object({ askIn: z.string().optional(), confirmed: z.string().optional() }).catch({});

export type Asking = { t: Translate; money: (amount: number) => string; mention: (consequence: string) => void };

function describe({ t, money }: Asking, { total, due, buyer, corrects, isSocial }: IssuedDocument): string {
  if (corrects) return t("registration.asking.creditNote", { amount: money(-total), code: corrects });
  const invoice = t(isSocial ? "registration.asking.socialInvoice" : "registration.asking.invoice", {
    amount: money(total),
    buyer,
  });
  return `${invoice} ${due > 0 ? t("registration.asking.due", { amount: money(due) }) : t("registration.asking.paid")}`;
}

/** A first invoice is expected, and needs no question. */
export async function askFirst<T>(
  locked: LockedRegistrations,
  input: unknown,
  work: (locked: LockedRegistrations, asking: Asking) => Promise<T>,
): Promise<T> {
  const { askIn, confirmed } = asked.parse(input);
  const locale = pickLocale(askIn);
  const consequences: string[] = [];
  const asking: Asking = {
    t: translator(locale),
    money: (amount) => formatMoney(amount, locked.settings.currency, formatLocale(locale)),
    mention: (consequence) => consequences.push(consequence),
  };
  const issued: IssuedDocument[] = [];
  const result = await work({ ...locked, issued }, asking);
  if (issued.some(({ isFirst }) => !isFirst))
    consequences.push(...issued.map((document) => describe(asking, document)), asking.t("registration.asking.mailed"));
  const answer = contentHash(consequences);
  if (askIn && consequences.length > 0 && confirmed !== answer) throw new Unconfirmed(consequences, answer);
  return result;
}
