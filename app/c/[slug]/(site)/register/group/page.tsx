import { conferencePage } from "@/app/_request/page";
import { AwaitPayment } from "@/components/registration/await-payment";
import { DocumentList } from "@/components/registration/document-list";
import { LedgerList } from "@/components/registration/ledger-list";
import { PaymentOptions } from "@/components/registration/payment-options";
import { PageHeader } from "@/components/ui/page-header";
import { Stack } from "@/components/ui/section";
import { withQuery } from "@/components/ui/table";
import { orNotFound } from "@/lib/core/errors/refusal";
import { getGroup, getMemberForm } from "@/lib/features/registration/queries/groups";
import { isGroupToken } from "@/lib/features/registration/schema/billing";
import { CheckYourMail } from "../check-your-mail";
import { payAtDesk, payByCard } from "./actions";
import { GroupDetails, GroupStatus, GroupStepButton, MemberList } from "./group-parts";
import { MemberPage } from "./member-page";
import { StartPage } from "./start-page";

export const metadata = { robots: { index: false } };

const FRAME = "mx-auto max-w-xl";

export default conferencePage(async ({ scope, slug, base, query, t }) => {
  const { token } = query;
  if (!token && query.sent) return <CheckYourMail lead={t("registration.groups.sent")} />;
  if (!token)
    return (
      <div className={FRAME}>
        <StartPage scope={scope} />
      </div>
    );

  const view = await getGroup(scope, orNotFound(isGroupToken(token) ? token : null));
  const own = { slug, groupKey: token, view };
  if (query.member || (query.add && view.mayAdd))
    return (
      <div className={FRAME}>
        <MemberPage {...own} form={await getMemberForm(scope, token, query.member)} back={withQuery({ token }, {})} />
      </div>
    );

  return (
    <div className={FRAME}>
      <PageHeader title={t("registration.groups.title")} lead={view.name} />
      <Stack>
        {view.members.length > 0 && <GroupStatus {...own} timeZone={scope.conference.timeZone} />}
        {query.card === "sent" && view.payment && !view.payment.isTested && (
          <AwaitPayment>{t("registration.own.awaitingCard")}</AwaitPayment>
        )}
        <MemberList {...own} query={{ token }} />
        <PaymentOptions
          view={view}
          payByCard={payByCard.bind(null, slug, token)}
          payAtDesk={payAtDesk.bind(null, slug, token)}
        />
        <DocumentList
          view={view}
          base={base}
          token={token}
          actions={
            view.isUninvoiced && view.hasIssuer && <GroupStepButton small slug={slug} groupKey={token} step="invoice" />
          }
        />
        <GroupDetails {...own} />
        {view.ledger.some(({ kind }) => kind !== "charge") && <LedgerList view={view} />}
        {view.members.filter(({ mayCancel }) => mayCancel).length > 1 && (
          <GroupStepButton slug={slug} groupKey={token} step="cancel" variant="danger" className="justify-self-start" />
        )}
      </Stack>
    </div>
  );
});
