import { conferencePage } from "@/app/_request/sensitive";
import { FormDesigner } from "@/components/reviews/form-designer";
import { OutboxNotice } from "@/components/reviews/round-guide";
import { ActionButton } from "@/components/ui/action-button";
import { ClientMessages } from "@/components/ui/client-messages";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Badge } from "@/components/ui/notice";
import { Card, Section, Stack } from "@/components/ui/section";
import { mayConfigure } from "@/lib/features/reviews/policy/roles";
import { getRound } from "@/lib/features/reviews/queries/progress";
import { getReviewSettings } from "@/lib/features/reviews/queries/settings";
import { assertAllowed } from "@/lib/platform/access/permission";
import { closePhase, openPhase, saveCapacity, saveReviewForm } from "../actions";
import { ReviewingHeader } from "../header";

export default conferencePage(async ({ scope, slug, base, t }) => {
  assertAllowed(mayConfigure(scope));
  const [settings, { heldMails }] = await Promise.all([getReviewSettings(scope), getRound(scope)]);
  const mode = t(`conferences.modes.${scope.conference.reviewMode}`);
  return (
    <>
      <ReviewingHeader scope={scope} />
      <OutboxNotice count={heldMails} base={base} />
      <Stack className="max-w-3xl">
        <Section title={t("reviews.phases.title")} lead={t("reviews.phases.lead", { mode })}>
          <div className="grid gap-4 sm:grid-cols-2">
            {(["biddingOpen", "responseOpen"] as const).map((phase) => (
              <Card key={phase} className="flex flex-col items-start gap-2">
                <h3 className="font-semibold">
                  {t(`reviews.phases.${phase}.title`)}{" "}
                  {settings[phase] && <Badge tone="good">{t("reviews.phases.isOpen")}</Badge>}
                </h3>
                <p className="mb-auto pb-1 text-sm leading-relaxed text-muted">{t(`reviews.phases.${phase}.hint`)}</p>
                {settings[phase] ? (
                  <ActionButton action={closePhase.bind(null, slug, phase)}>
                    {t(`reviews.phases.${phase}.close`)}
                  </ActionButton>
                ) : (
                  <ActionButton
                    action={openPhase.bind(null, slug, phase)}
                    confirm={t(`reviews.phases.${phase}.confirm`)}
                  >
                    {t(`reviews.phases.${phase}.open`)}
                  </ActionButton>
                )}
              </Card>
            ))}
          </div>
        </Section>
        <Section title={t("reviews.cut.capacity")} lead={t("reviews.cut.capacityLead")}>
          <Form action={saveCapacity.bind(null, slug)} className="flex flex-wrap items-end gap-3">
            <TextField
              name="capacity"
              type="number"
              min={1}
              label={t("reviews.cut.places")}
              defaultValue={settings.capacity ?? ""}
              optional
            />
            <Submit variant="secondary">{t("ui.save")}</Submit>
          </Form>
        </Section>
        <Section title={t("reviews.form.title")} lead={t("reviews.form.lead")}>
          <ClientMessages of={["reviews"]}>
            <FormDesigner form={settings.form} version={settings.formVersion} save={saveReviewForm.bind(null, slug)} />
          </ClientMessages>
        </Section>
      </Stack>
    </>
  );
});
