// The parts of a group that its payer and the organizers both see.

import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useLineLabel } from "@/components/registration/amount-rows";
import { BillingFields } from "@/components/registration/billing-fields";
import { ColleagueFields } from "@/components/registration/colleague-fields";
import { PassDialog } from "@/components/registration/pass-dialog";
import { Facts } from "@/components/registration/registration-parts";
import { StatusBadge } from "@/components/registration/status-badge";
import { useMoney } from "@/components/registration/use-money";
import { FormDialog } from "@/components/shell/form-dialog";
import { Rows } from "@/components/shell/rows";
import type { ButtonLook } from "@/components/ui/button";
import { ButtonLink } from "@/components/ui/button";
import { TextArea } from "@/components/ui/fields";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { Card, EmptyState, Section } from "@/components/ui/section";
import type { ListQuery } from "@/components/ui/table";
import { withQuery } from "@/components/ui/table";
import { fullName } from "@/lib/core/text/names";
import { formatMoment } from "@/lib/core/time/format";
import type { GroupStep } from "@/lib/features/registration/commands/groups/groups";
import type { GroupView, MemberView } from "@/lib/features/registration/queries/groups";
import type { RegistrationStatus } from "@/lib/features/registration/schema/rows";
import { cancelOne, renew, replaceOne, saveDetails, takeStep } from "./actions";

type Props = { slug: string; groupKey: string; view: GroupView };

export function GroupStepButton({
  slug,
  groupKey,
  step,
  ...look
}: Omit<Props, "view"> & ButtonLook & { step: Exclude<GroupStep, "payAtDesk"> }): ReactNode {
  const t = useTranslations();
  return (
    <FormDialog
      {...look}
      action={takeStep.bind(null, slug, groupKey, step)}
      title={t(`registration.groups.steps.${step}.title`)}
      submit={t("ui.confirm")}
    >
      <p className="text-muted">{t(`registration.groups.steps.${step}.lead`)}</p>
    </FormDialog>
  );
}

export function GroupStatus({ slug, groupKey, view, timeZone }: Props & { timeZone: string }): ReactNode {
  const t = useTranslations("registration");
  const locale = useLocale();
  const money = useMoney(view.currency);
  const having = (wanted: RegistrationStatus): MemberView[] => view.members.filter(({ status }) => status === wanted);
  const deadlineOf = (wanted: RegistrationStatus): string | undefined => {
    const [first] = having(wanted)
      .flatMap(({ expiresAt }) => expiresAt ?? [])
      .sort((a, b) => a.getTime() - b.getTime());
    return first && formatMoment(first, locale, timeZone);
  };
  const [held, offered] = [deadlineOf("held"), deadlineOf("offered")];
  const sentences = [
    t("groups.confirmed", {
      count: having("confirmed").length,
      total: view.members.filter(({ isActive }) => isActive).length,
    }),
    view.payment && t("own.owes", { amount: money(view.payment.amount) }),
    held && t("groups.heldUntil", { deadline: held }),
    offered && t("groups.offeredUntil", { deadline: offered }),
    view.paymentPending && t("own.paymentPending"),
    view.balance < 0 && t("groups.inCredit", { amount: money(-view.balance) }),
  ];
  return (
    <div className="-mt-2 grid gap-3">
      <Notice tone={view.balance === 0 && having("confirmed").length > 0 ? "good" : "warn"} className="text-base!">
        {sentences.filter(Boolean).join(" ")}
      </Notice>
      {offered && <GroupStepButton slug={slug} groupKey={groupKey} step="accept" variant="primary" />}
      {having("expired").length > 1 && view.mayAdd && (
        <FormDialog action={renew.bind(null, slug, groupKey, null)} title={t("groups.renewAll")} submit={t("register")}>
          <p className="text-muted">{t("groups.renewLead")}</p>
        </FormDialog>
      )}
    </div>
  );
}

type ListProps = Props & {
  /** Added to the page's address by its own links. */ query: ListQuery;
  actions?: ReactNode;
  beside?: (member: MemberView) => ReactNode;
};

export function MemberList({ slug, groupKey, view, query, actions, beside }: ListProps): ReactNode {
  const t = useTranslations("registration");
  const money = useMoney(view.currency);
  const label = useLineLabel();
  const add = view.mayAdd && (
    <ButtonLink
      small
      variant={view.members.length === 0 ? "primary" : "secondary"}
      href={withQuery(query, { add: "1" })}
    >
      {t("groups.add")}
    </ButtonLink>
  );
  const quiet = { small: true, variant: "quiet" } as const;

  const item = (member: MemberView): ReactNode => {
    const { id, name, status, path } = member;
    return (
      <li key={id} className="grid grid-cols-1 gap-1 px-4 py-3">
        <div className="flex flex-wrap items-baseline gap-x-3 gap-y-1">
          <h3 className="min-w-0 font-medium wrap-anywhere">
            {view.byTeam ? (
              <Link className="link" href={`/c/${slug}/manage/registrations/${id}`}>
                {name}
              </Link>
            ) : (
              name
            )}
          </h3>
          <StatusBadge status={status} />
          {member.charged > 0 && <span className="ml-auto text-sm tabular-nums">{money(member.charged)}</span>}
        </div>
        <p className="text-[0.8125rem] text-muted wrap-anywhere">
          {[member.email, ...member.lines.map(label)].filter(Boolean).join(" · ")}
        </p>
        <div className="-ml-2.5 flex flex-wrap empty:hidden">
          {status === "confirmed" && (
            <ButtonLink
              {...quiet}
              file
              aria-label={t("groups.ticketOf", { name })}
              href={`/c/${slug}/register/${id}/ticket${withQuery(query, {})}`}
            >
              {t("documents.ticket")}
            </ButtonLink>
          )}
          {member.isActive && (
            <ButtonLink {...quiet} aria-label={t("groups.changeOne", { name })} href={withQuery(query, { member: id })}>
              {t("own.change")}
            </ButtonLink>
          )}
          {member.isActive && path && (
            <ButtonLink {...quiet} aria-label={t("groups.answersOf", { name })} href={`${path}&edit=1`}>
              {t("groups.answers")}
            </ButtonLink>
          )}
          {member.mayPassSeat && (
            <PassDialog {...quiet} holder={name} action={replaceOne.bind(null, slug, groupKey, id)} />
          )}
          {member.mayCancel && (
            <FormDialog
              {...quiet}
              action={cancelOne.bind(null, slug, groupKey, id)}
              title={t("groups.cancelOne", { name })}
              face={t("groups.cancel")}
              submit={t("own.confirmCancel")}
            >
              <p className="text-muted">{t("groups.cancelLead")}</p>
            </FormDialog>
          )}
          {!member.isActive && view.mayAdd && (
            <FormDialog
              {...quiet}
              action={renew.bind(null, slug, groupKey, id)}
              title={t("groups.renewOne", { name })}
              face={t("own.again")}
              submit={t("register")}
            >
              <p className="text-muted">{t("groups.renewLead")}</p>
            </FormDialog>
          )}
          {beside?.(member)}
        </div>
      </li>
    );
  };

  return (
    <Section
      title={t("groups.people")}
      actions={
        <>
          {add}
          {actions}
        </>
      }
    >
      {view.members.length === 0 ? (
        <EmptyState title={t("groups.empty")}>{t(view.mayAdd ? "groups.addLead" : "closed")}</EmptyState>
      ) : (
        <Rows>{view.members.map(item)}</Rows>
      )}
    </Section>
  );
}

export function GroupDetails({ slug, groupKey, view }: Props): ReactNode {
  const t = useTranslations();
  const { details, payer, byTeam } = view;
  const edit = (
    <FormDialog
      small
      action={saveDetails.bind(null, slug, groupKey)}
      title={t("registration.groups.editDetails")}
      face={t("ui.edit")}
    >
      {byTeam && <ColleagueFields of={payer} needsAddress addressHint={t("registration.groups.payerHint")} />}
      <BillingFields of={details} needsAddress={view.hasIssuer && !byTeam} />
      {view.hasSocialEvents && (
        <TextArea
          name="privateAddress"
          rows={2}
          label={t("registration.groups.privateAddress")}
          hint={t("registration.groups.privateAddressHint")}
          defaultValue={view.privateAddress}
          optional
        />
      )}
    </FormDialog>
  );
  return (
    <Section title={t("registration.form.billing")} actions={edit}>
      <Card>
        <Facts
          rows={[
            [t("registration.groups.payer"), [fullName(payer), payer.email].filter(Boolean).join("\n")],
            [t("registration.own.reference"), view.reference],
            [t("registration.form.billingName"), details.billingName],
            [t("registration.form.billingAddress"), details.billingAddress],
            [t("registration.form.billingTaxId"), details.billingTaxId],
            [t("registration.form.billingOrder"), details.billingOrder],
            [t("registration.groups.privateAddress"), view.privateAddress],
            [
              t("registration.price.tax"),
              view.taxTreatment !== "standard" && t(`registration.price.taxes.${view.taxTreatment}`),
            ],
          ]}
        />
      </Card>
    </Section>
  );
}
