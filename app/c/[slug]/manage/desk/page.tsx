import { conferencePage } from "@/app/_request/sensitive";
import { FilterBar } from "@/components/dashboard/filter-bar";
import { DeskCard } from "@/components/registration/desk-card";
import { MovementDialog } from "@/components/registration/movement-dialog";
import { Scanner } from "@/components/registration/scanner";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/section";
import { DESK_METHODS } from "@/lib/features/registration/commands/payments/manual";
import { getDesk } from "@/lib/features/registration/queries/desk";
import { addPayment } from "../registrations/actions";
import { scan, undo } from "./actions";

export default conferencePage(async ({ scope, query, slug, base, t }) => {
  const { cards, hasMore, currency, arrived, expected } = await getDesk(scope, query);
  const words = {
    start: t("registration.desk.scan"),
    stop: t("registration.desk.stop"),
    noCamera: t("registration.desk.noCamera"),
  };
  return (
    <div className="max-w-xl">
      <PageHeader
        title={t("registration.desk.title")}
        lead={expected > 0 && t("registration.desk.arrived", { arrived, expected })}
      />
      <Scanner scan={scan.bind(null, slug)} words={words} />
      <FilterBar label={t("registration.list.search")} q={query.q} />
      <div className="grid grid-cols-1 gap-3" aria-live="polite">
        {cards.length === 0 && (query.q || query.ticket) && (
          <Notice tone="warn">
            {t(query.ticket ? "registration.desk.unknownTicket" : "registration.desk.nobody")}
          </Notice>
        )}
        {!query.q &&
          !query.ticket &&
          (cards.length > 0 ? (
            <h2 className="eyebrow mt-2">{t("registration.desk.awaited")}</h2>
          ) : (
            <EmptyState title={t(expected > 0 ? "registration.desk.allHere" : "registration.desk.none")}>
              {expected === 0 && t("registration.desk.noneHint")}
            </EmptyState>
          ))}
        {cards.map((card) => (
          <DeskCard
            key={card.id}
            card={card}
            currency={currency}
            timeZone={scope.conference.timeZone}
            isFirstScan={query.outcome === "first"}
          >
            {card.mayEnter && !card.checkedInAt && (
              <ActionButton variant="primary" action={scan.bind(null, slug, card.ticket)}>
                {t("registration.desk.checkIn")}
              </ActionButton>
            )}
            {card.balance > 0 && (
              <MovementDialog
                brief
                kind="payment"
                action={addPayment.bind(null, slug, card.id)}
                methods={DESK_METHODS}
                currency={currency}
                of={card}
                payer={card.name}
              />
            )}
            {card.status === "confirmed" && (
              <ButtonLink file target="_blank" href={`${base}/register/${card.id}/badge`}>
                {t("registration.documents.badge")}
              </ButtonLink>
            )}
            {card.paid > 0 && (
              <ButtonLink file target="_blank" href={`${base}/register/${card.id}/receipt`}>
                {t(card.isInGroup ? "registration.desk.groupReceipt" : "registration.documents.receipt")}
              </ButtonLink>
            )}
            {card.checkedInAt && (
              <ActionButton variant="quiet" action={undo.bind(null, slug, card.id)}>
                {t("registration.desk.undo")}
              </ActionButton>
            )}
          </DeskCard>
        ))}
        {(query.q || query.ticket) && arrived < expected && (
          <ButtonLink href={`${base}/manage/desk`}>{t("registration.desk.showAwaited")}</ButtonLink>
        )}
        {hasMore && (
          <p className="text-sm text-muted">
            {t(query.q ? "registration.desk.more" : "registration.desk.moreAwaited")}
          </p>
        )}
      </div>
    </div>
  );
});
