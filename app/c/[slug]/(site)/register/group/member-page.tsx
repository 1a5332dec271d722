import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { MemberFields } from "@/components/registration/member-fields";
import { ClientMessages } from "@/components/ui/client-messages";
import { Form } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Card } from "@/components/ui/section";
import { fullName } from "@/lib/core/text/names";
import type { GroupView, MemberForm } from "@/lib/features/registration/queries/groups";
import { addPeople, saveMember } from "./actions";

type Props = { slug: string; groupKey: string; view: GroupView; form: MemberForm; back: string };

/** The form for new members, or for one who is there. */
export function MemberPage({ slug, groupKey, view, form, back }: Props): ReactNode {
  const t = useTranslations("registration");
  const { member, freeSeats, byApplication } = form;
  const action = member ? saveMember.bind(null, slug, groupKey, member.id) : addPeople.bind(null, slug, groupKey);
  return (
    <>
      <PageHeader
        title={member ? fullName(member) : t("groups.add")}
        lead={t(member ? "groups.changeLead" : "groups.addLead")}
        back={{ href: back, label: view.name }}
      />
      <div className="grid grid-cols-1 gap-5">
        {!member && byApplication && <Notice tone="neutral">{t("form.byApplication")}</Notice>}
        {!member && !byApplication && freeSeats !== null && (
          <Notice tone="warn">{t("groups.freeSeats", { count: freeSeats })}</Notice>
        )}
        <Card>
          <ClientMessages of={["registration", "people", "ui"]}>
            <Form action={action} className="grid grid-cols-1 gap-5">
              <MemberFields form={form} byTeam={view.byTeam} />
            </Form>
          </ClientMessages>
        </Card>
      </div>
    </>
  );
}
