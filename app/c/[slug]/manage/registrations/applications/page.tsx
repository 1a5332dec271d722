import { conferencePage } from "@/app/_request/sensitive";
import { Facts } from "@/components/registration/registration-parts";
import { Checkbox, TextArea } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { Card, EmptyState, Section } from "@/components/ui/section";
import { Pagination } from "@/components/ui/table";
import { listApplications } from "@/lib/features/registration/queries/applications";
import { decide } from "../actions";
import { RegistrationsHeader } from "../header";

export default conferencePage(async ({ scope, slug, base, query, t }) => {
  const list = await listApplications(scope, query);
  const lead = [
    t("registration.applications.lead"),
    list.free !== null && t("registration.applications.free", { count: list.free }),
  ];
  return (
    <>
      <RegistrationsHeader scope={scope} />
      <Section title={t("registration.tabs.applications")} lead={lead.filter(Boolean).join(" ")} className="max-w-3xl">
        {list.total === 0 ? (
          <EmptyState title={t("registration.applications.none")}>{t("registration.applications.noneHint")}</EmptyState>
        ) : (
          <Form reset action={decide.bind(null, slug)} asksBeforeLeaving={false} className="grid grid-cols-1 gap-4">
            {list.rows.map(({ id, name, about, motivation, proofNote, answers }) => (
              <Card key={id} className="grid grid-cols-1 gap-3">
                <div className="flex items-start justify-between gap-4">
                  <Checkbox name="ids[]" value={id} label={<span className="font-medium">{name}</span>} hint={about} />
                  <Link
                    className="link text-sm"
                    aria-label={t("registration.applications.openOne", { name })}
                    href={`${base}/manage/registrations/${id}`}
                  >
                    {t("registration.applications.open")}
                  </Link>
                </div>
                <Facts
                  rows={[
                    [t("registration.form.motivation"), motivation],
                    [t("registration.documents.proof"), proofNote],
                    ...answers.map(({ label, answer }): [string, string] => [label, answer]),
                  ]}
                />
              </Card>
            ))}
            <TextArea name="reason" rows={2} label={t("registration.applications.reason")} optional />
            <div className="flex flex-wrap gap-2">
              <Submit name="decision" value="admit">
                {t("registration.applications.admit")}
              </Submit>
              <Submit name="decision" value="decline" variant="danger">
                {t("registration.applications.decline")}
              </Submit>
            </div>
          </Form>
        )}
        <Pagination list={list} query={query} />
      </Section>
    </>
  );
});
