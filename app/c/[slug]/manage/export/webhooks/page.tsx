import { conferencePage } from "@/app/_request/sensitive";
import { ActionButton } from "@/components/ui/action-button";
import { ClientMessages } from "@/components/ui/client-messages";
import { Badge } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { LiveProgress } from "@/components/ui/progress";
import { Card, Section, Stack } from "@/components/ui/section";
import { WebhookForm } from "@/components/webhooks/webhook-form";
import { formatMoment } from "@/lib/core/time/format";
import { listWebhooks } from "@/lib/features/webhooks/queries";
import { TOPICS } from "@/lib/features/webhooks/schema";
import { add, remove, retry, sendTest } from "./actions";

const TONES = { waiting: "warn", delivered: "good", failed: "bad" } as const;

export default conferencePage(async ({ scope, slug, base, t, locale }) => {
  const webhooks = await listWebhooks(scope);
  const topics = TOPICS.map((value) => ({
    value,
    label: t(`webhooks.topics.${value}`),
    hint: t(`webhooks.hints.${value}`),
  }));
  return (
    <div className="max-w-3xl">
      <PageHeader
        title={t("webhooks.title")}
        lead={t("webhooks.lead")}
        back={{ href: `${base}/manage/export`, label: t("webhooks.back") }}
      />
      <Stack>
        {webhooks.map(({ id, url, topics: chosen, failed, deliveries }) => (
          <Card key={id} className="grid gap-3">
            <div>
              <h2 className="font-sans text-base font-medium wrap-anywhere">{url}</h2>
              <p className="text-sm text-muted">
                {topics.flatMap(({ value, label }) => (chosen.includes(value) ? label : [])).join(", ")}
              </p>
            </div>
            <ul className="divide-y text-sm empty:hidden">
              {deliveries.map((delivery) => (
                <li key={delivery.id} className="flex items-start justify-between gap-3 py-2">
                  <span className="min-w-0 wrap-anywhere">
                    <code>{delivery.type}</code> · {formatMoment(delivery.createdAt, locale, scope.conference.timeZone)}
                    {delivery.error && (
                      <span className="block text-bad">
                        {t("webhooks.error", { error: delivery.error, count: delivery.attempts })}
                      </span>
                    )}
                  </span>
                  <Badge tone={TONES[delivery.status]}>{t(`webhooks.status.${delivery.status}`)}</Badge>
                </li>
              ))}
            </ul>
            {deliveries.some(({ attempts }) => attempts === 0) && (
              <LiveProgress label={t("webhooks.queued")} value={0.5} everyMs={2000} />
            )}
            <div className="flex flex-wrap gap-2">
              <ActionButton small action={sendTest.bind(null, slug, id)}>
                {t("webhooks.test")}
              </ActionButton>
              {(failed > 0 || deliveries.some(({ error }) => error)) && (
                <ActionButton small action={retry.bind(null, slug, id)}>
                  {t("webhooks.retry")}
                </ActionButton>
              )}
              <ActionButton
                small
                variant="quiet"
                action={remove.bind(null, slug, id)}
                confirm={t("webhooks.removeConfirm")}
              >
                {t("ui.remove")}
              </ActionButton>
            </div>
          </Card>
        ))}
        <Section title={t("webhooks.new")}>
          <ClientMessages of={["webhooks"]}>
            <WebhookForm action={add.bind(null, slug)} topics={topics} />
          </ClientMessages>
        </Section>
      </Stack>
    </div>
  );
});
