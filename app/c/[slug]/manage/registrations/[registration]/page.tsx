import type { ReactNode } from "react";
import { conferencePage } from "@/app/_request/sensitive";
import { DocumentList } from "@/components/registration/document-list";
import { PassDialog } from "@/components/registration/pass-dialog";
import { PriceDialog } from "@/components/registration/price-dialog";
import { DetailsCard, Facts, OrderCard } from "@/components/registration/registration-parts";
import { StatusBadge } from "@/components/registration/status-badge";
import { FormDialog } from "@/components/shell/form-dialog";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { TextArea, TextField } from "@/components/ui/fields";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Card, Section, Stack } from "@/components/ui/section";
import { countryName } from "@/lib/core/text/countries";
import { formatDay, formatMoment } from "@/lib/core/time/format";
import type { TeamStep } from "@/lib/features/registration/commands/steps";
import { getTeamForm } from "@/lib/features/registration/queries/form-view";
import { chargesFees } from "@/lib/features/registration/queries/rows";
import { getRegistration } from "@/lib/features/registration/queries/views";
import { cancelFor, certify, passFor, reprice, revoke, takeStep } from "../actions";
import { TeamForm } from "../team-form";
import { TeamLedger } from "../team-ledger";

export default conferencePage<{ registration: string }>(async ({ scope, params, query, slug, base, t, locale }) => {
  const [view, hasFees] = await Promise.all([
    getRegistration(scope, params.registration),
    chargesFees(scope.conference.id),
  ]);
  const { id, status, visa, group, contact } = view;
  if (query.edit && view.isActive)
    return <TeamForm slug={slug} id={id} title={view.name} view={await getTeamForm(scope, id)} />;

  const moment = (at: Date): string => formatMoment(at, locale, scope.conference.timeZone);
  const step = (name: TeamStep, look: { small?: boolean; variant?: "primary"; confirm?: string } = {}): ReactNode => (
    <ActionButton {...look} action={takeStep.bind(null, slug, id, name)}>
      {t(`registration.steps.${name}`)}
    </ActionButton>
  );
  const lead = (
    <span className="flex flex-wrap items-center gap-x-3 gap-y-1 text-sm">
      <StatusBadge status={status} />
      <span className="font-mono">{view.reference}</span>
      {view.expiresAt && <span>{t("registration.list.until", { moment: moment(view.expiresAt) })}</span>}
      {view.place && <span>{t("registration.list.place", { place: view.place })}</span>}
      {view.checkedInAt && <span>{`${t("registration.filters.checkedIn")}: ${moment(view.checkedInAt)}`}</span>}
    </span>
  );
  return (
    <div className="max-w-3xl">
      <PageHeader
        title={view.name}
        lead={lead}
        back={{ href: `${base}/manage/registrations`, label: t("registration.list.title") }}
      >
        {status === "pending" && step("approve", { variant: "primary" })}
        {status === "held" && step("confirm")}
        {status === "applied" && (
          <ButtonLink variant="primary" href={`${base}/manage/registrations/applications`}>
            {t("registration.tabs.applications")}
          </ButtonLink>
        )}
        {view.mayPassSeat && <PassDialog action={passFor.bind(null, slug, id)} />}
        {view.isActive ? <ButtonLink href="?edit=1">{t("ui.edit")}</ButtonLink> : step("reinstate")}
        {view.isActive && (
          <FormDialog
            variant="danger"
            action={cancelFor.bind(null, slug, id)}
            title={t(
              status === "pending" || status === "applied" ? "registration.steps.decline" : "registration.steps.cancel",
            )}
            submit={t("ui.confirm")}
          >
            <TextArea name="reason" rows={3} label={t("registration.steps.reason")} optional />
            {view.charged > 0 && (
              <TextField
                name="percent"
                label={t("registration.settings.cancelFeePercent")}
                inputMode="numeric"
                defaultValue={view.cancelling.percent}
              />
            )}
          </FormDialog>
        )}
      </PageHeader>
      <Stack>
        {view.paidLate && <Notice tone="bad">{t("registration.list.paidLateHint")}</Notice>}
        {view.paymentPending && <Notice tone="neutral">{t("registration.list.pendingHint")}</Notice>}
        {contact?.twinId && (
          <Notice tone="warn">
            <Link className="link" href={`${base}/manage/registrations/${contact.twinId}`}>
              {t("registration.list.twinHint", { name: contact.name })}
            </Link>
          </Notice>
        )}
        {group && (
          <Notice tone="neutral">
            <Link className="link" href={`${base}/manage/registrations/groups/${group.id}`}>
              {t("registration.list.groupHint", { payer: group.payer })}
            </Link>
          </Notice>
        )}
        <OrderCard
          view={view}
          actions={
            hasFees &&
            view.isActive && (
              <PriceDialog
                action={reprice.bind(null, slug, id)}
                tier={view.tier}
                taxTreatment={group ? undefined : view.taxTreatment}
              />
            )
          }
        />
        {(group ? view.ledger.length > 0 : hasFees) && <TeamLedger slug={slug} view={view} isClosed={group !== null} />}
        <DocumentList
          forTeam
          view={view}
          base={base}
          actions={
            view.isBooked && (
              <>
                {view.isUninvoiced && step("invoice", { small: true, confirm: t("registration.steps.invoiceConfirm") })}
                {status === "confirmed" && (
                  <ActionButton small action={certify.bind(null, slug, id)}>
                    {t("registration.steps.certify")}
                  </ActionButton>
                )}
              </>
            )
          }
          besideCertificate={(code) => (
            <ActionButton
              small
              variant="quiet"
              action={revoke.bind(null, slug, code)}
              confirm={t("registration.steps.revokeConfirm")}
            >
              {t("registration.steps.revoke")}
            </ActionButton>
          )}
        />
        {visa && (
          <Section
            title={t("registration.documents.visa")}
            actions={
              view.isBooked &&
              !view.documents.includes("visa") &&
              step("issueVisa", { small: true, variant: "primary" })
            }
          >
            <Card>
              <Facts
                rows={[
                  [t("registration.visa.passportName"), visa.passportName],
                  [t("registration.visa.passportNumber"), visa.passportNumber],
                  [t("registration.visa.nationality"), countryName(visa.nationality, locale)],
                  [t("registration.visa.birthDate"), formatDay(visa.birthDate, locale)],
                ]}
              />
            </Card>
          </Section>
        )}
        <DetailsCard
          view={view}
          more={[
            [t("registration.documents.proof"), view.proofNote],
            [t("registration.list.contact"), contact && `${contact.name} (${contact.email ?? "–"})`],
            [
              t("registration.list.record"),
              <Link key="person" className="link" href={`${base}/manage/people/${view.personId}`}>
                {t("registration.list.openRecord")}
              </Link>,
            ],
          ]}
        />
      </Stack>
    </div>
  );
});
