import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { Card } from "@/components/ui/section";
import { formatMoment } from "@/lib/core/time/format";
import type { DeskCard as Attendee } from "@/lib/features/registration/queries/desk";
import { StatusBadge } from "./status-badge";
import { useMoney } from "./use-money";

type Props = { card: Attendee; currency: string; timeZone: string; isFirstScan: boolean; children: ReactNode };

export function DeskCard({ card, currency, timeZone, isFirstScan, children }: Props): ReactNode {
  const t = useTranslations("registration");
  const locale = useLocale();
  const money = useMoney(currency);
  const { checkedInAt, extras, companions } = card;
  return (
    <Card className="grid gap-3">
      <div className="flex flex-wrap items-start justify-between gap-2">
        <div className="min-w-0 wrap-anywhere">
          <h2 className="font-serif text-2xl font-semibold">{card.name}</h2>
          <p className="text-sm text-muted">{[card.affiliation, card.category].filter(Boolean).join(" · ")}</p>
        </div>
        {card.status !== "confirmed" && <StatusBadge status={card.status} />}
      </div>
      {checkedInAt && (
        <Notice tone={isFirstScan ? "good" : "warn"} className="font-semibold">
          {isFirstScan
            ? t("desk.checkedIn")
            : t("desk.already", { moment: formatMoment(checkedInAt, locale, timeZone) })}
        </Notice>
      )}
      {!card.mayEnter && (
        <Notice tone="bad" className="font-semibold">
          {t("desk.noSeat")}
        </Notice>
      )}
      {card.balance > 0 && (
        <Notice tone="bad" className="font-semibold">
          {t("desk.owes", { amount: money(card.balance) })}
        </Notice>
      )}
      {card.mayEnter && extras.length + companions.length > 0 && (
        <ul className="list-disc pl-5">
          {extras.map(({ name, quantity }) => (
            <li key={name}>{`${name} × ${quantity}`}</li>
          ))}
          {companions.length > 0 && <li>{`${t("form.companions")}: ${companions.join(", ")}`}</li>}
        </ul>
      )}
      <div className="flex flex-wrap gap-2 empty:hidden">{children}</div>
    </Card>
  );
}
