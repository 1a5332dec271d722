import { conferencePage } from "@/app/_request/sensitive";
import {
  GroupDetails,
  GroupStatus,
  GroupStepButton,
  MemberList,
} from "@/app/c/[slug]/(site)/register/group/group-parts";
import { MemberPage } from "@/app/c/[slug]/(site)/register/group/member-page";
import { reprice } from "@/app/c/[slug]/manage/registrations/actions";
import { TeamLedger } from "@/app/c/[slug]/manage/registrations/team-ledger";
import { DocumentList } from "@/components/registration/document-list";
import { PriceDialog } from "@/components/registration/price-dialog";
import { FormDialog } from "@/components/shell/form-dialog";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Stack } from "@/components/ui/section";
import { orNotFound } from "@/lib/core/errors/refusal";
import { getGroup, getMemberForm } from "@/lib/features/registration/queries/groups";
import { isGroupToken } from "@/lib/features/registration/schema/billing";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import { takeOut } from "../actions";
import { ExistingPage } from "./existing-page";

export default conferencePage<{ group: string }>(async ({ scope, params, slug, base, query, t }) => {
  assertAllowed(mayOrganize(scope));
  const id = orNotFound(isGroupToken(params.group) ? null : params.group);
  const view = await getGroup(scope, id);
  const own = { slug, groupKey: id };
  if (query.existing)
    return (
      <div className="max-w-xl">
        <ExistingPage scope={scope} view={view} q={query.q} />
      </div>
    );
  if (query.add || query.member)
    return (
      <div className="max-w-xl">
        <MemberPage {...own} view={view} form={await getMemberForm(scope, id, query.member)} back="?" />
      </div>
    );

  const hasMembers = view.members.length > 0;
  return (
    <div className="max-w-3xl">
      <PageHeader
        title={view.name}
        lead={<span className="font-mono text-sm">{view.reference}</span>}
        back={{ href: `${base}/manage/registrations/groups`, label: t("registration.tabs.groups") }}
      >
        {view.members.some(({ status }) => status === "held") && <GroupStepButton {...own} step="confirm" />}
        {view.members.some(({ isActive }) => isActive) && <GroupStepButton {...own} step="cancel" variant="danger" />}
      </PageHeader>
      <Stack>
        {hasMembers && <GroupStatus {...own} view={view} timeZone={scope.conference.timeZone} />}
        {view.paidLate && <Notice tone="bad">{t("registration.list.paidLateHint")}</Notice>}
        <MemberList
          {...own}
          view={view}
          query={{}}
          actions={
            <>
              <ButtonLink small href="?existing=1">
                {t("registration.groups.takeIn")}
              </ButtonLink>
              <PriceDialog action={reprice.bind(null, slug, id)} taxTreatment={view.taxTreatment} />
            </>
          }
          beside={({ id: memberId, name, isActive }) =>
            isActive && (
              <FormDialog
                small
                variant="quiet"
                action={takeOut.bind(null, slug, id, memberId)}
                title={t("registration.groups.takeOutOne", { name })}
                face={t("registration.groups.takeOut")}
                submit={t("ui.confirm")}
              >
                <p className="text-muted">{t("registration.groups.takeOutLead")}</p>
              </FormDialog>
            )
          }
        />
        {view.ledger.length > 0 && <TeamLedger slug={slug} view={view} />}
        <DocumentList
          forTeam
          view={view}
          base={base}
          actions={view.isUninvoiced && <GroupStepButton {...own} small step="invoice" />}
        />
        <GroupDetails {...own} view={view} />
      </Stack>
    </div>
  );
});
