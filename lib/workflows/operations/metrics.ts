// The installation's figures in Prometheus's text format.

import { timingSafeEqual } from "node:crypto";
import { sha256Of } from "@/lib/core/bytes/sha256";
import { orNotFound, Refusal } from "@/lib/core/errors/refusal";
import { lastGoodBackup } from "@/lib/platform/backup/runs";
import { ConferenceStatus, DeliveryStatus, db, MailStatus, RegistrationStatus } from "@/lib/platform/db/client";
import { countOverdueJobs, databaseFreeBytes } from "@/lib/platform/runtime/health";
import { BUCKETS, DURATION } from "@/lib/platform/runtime/web/request-metrics";
import { settings } from "@/lib/platform/settings/settings";

type Samples = [suffix: string, value: number][];

function family(name: string, type: string, help: string, samples: Samples): string[] {
  return [
    `# HELP ${name} ${help}`,
    `# TYPE ${name} ${type}`,
    ...samples.map(([suffix, value]) => `${name}${suffix} ${value}`),
  ];
}

function gauge(name: string, help: string, value: number | null): string[] {
  return value === null ? [] : family(`plenum_${name}`, "gauge", help, [["", value]]);
}

function byStatus(name: string, help: string, all: object, rows: { status: string; _count: number }[]): string[] {
  const count = (status: string): number => rows.find((row) => row.status === status)?._count ?? 0;
  return family(
    `plenum_${name}`,
    "gauge",
    help,
    Object.keys(all).map((status) => [`{status="${status}"}`, count(status)]),
  );
}

async function requestFamilies(): Promise<string[]> {
  const stored = new Map((await db().metric.findMany()).map(({ name, value }) => [name, value]));
  const read = (name: string, suffixes: string[]): Samples =>
    suffixes.map((suffix) => [suffix, stored.get(name + suffix) ?? 0]);
  const total = "plenum_http_requests_total";
  return [
    ...family(
      total,
      "counter",
      "Requests answered.",
      read(
        total,
        [2, 3, 4, 5].map((digit) => `{status="${digit}xx"}`),
      ),
    ),
    ...family(DURATION, "histogram", "Time to the end of the answer.", [
      ...read(
        DURATION,
        BUCKETS.map((bound) => `_bucket{le="${bound}"}`),
      ),
      ['_bucket{le="+Inf"}', stored.get(`${DURATION}_count`) ?? 0],
      ...read(DURATION, ["_sum", "_count"]),
    ]),
  ];
}

export async function readMetrics(authorization: string | null): Promise<string> {
  const [right, given] = [`Bearer ${orNotFound(settings().PLENUM_METRICS_TOKEN)}`, authorization ?? ""].map((text) =>
    Buffer.from(sha256Of(text)),
  );
  if (!right || !given || !timingSafeEqual(right, given))
    throw new Refusal("unauthenticated", { key: "operations.metricsToken" });
  const [size] = await db().$queryRaw<
    { bytes: number }[]
  >`SELECT pg_database_size(current_database())::float8 AS bytes`;
  const oldest = await db().mail.aggregate({ where: { status: "queued" }, _min: { queuedAt: true } });
  const waitedMs = Date.now() - (oldest._min.queuedAt ?? new Date()).getTime();
  const [conferences, registrations, mails, deliveries] = await Promise.all([
    db().conference.groupBy({ by: "status", _count: true }),
    db().registration.groupBy({ by: "status", _count: true }),
    db().mail.groupBy({ by: "status", _count: true }),
    db().webhookDelivery.groupBy({ by: "status", _count: true }),
  ]);
  const lines = [
    ...(await requestFamilies()),
    ...gauge("accounts", "Accounts.", await db().user.count()),
    ...byStatus("conferences", "Conferences.", ConferenceStatus, conferences),
    ...gauge(
      "submissions",
      "Submissions that have been sent in.",
      await db().submission.count({ where: { state: "submitted" } }),
    ),
    ...byStatus("registrations", "Registrations.", RegistrationStatus, registrations),
    ...byStatus("mails", "Mails.", MailStatus, mails),
    ...gauge(
      "mail_wait_seconds",
      "How long the oldest queued mail has waited.",
      Math.max(0, Math.round(waitedMs / 1000)),
    ),
    ...gauge(
      "mail_paused",
      "1 while the mail server has asked for a pause.",
      await db().mailServer.count({ where: { pausedUntil: { gt: new Date() } } }),
    ),
    ...byStatus("webhook_deliveries", "Webhook deliveries of the last 30 days.", DeliveryStatus, deliveries),
    ...gauge("jobs_overdue", "Jobs that have waited over a minute.", await countOverdueJobs()),
    ...gauge("database_bytes", "Size of the database.", size?.bytes ?? null),
    ...gauge("disk_free_bytes", "Free space for the embedded database.", await databaseFreeBytes()),
    ...gauge(
      "file_bytes",
      "Size of all stored files.",
      (await db().storedFile.aggregate({ _sum: { size: true } }))._sum.size ?? 0,
    ),
    ...gauge(
      "last_backup_timestamp_seconds",
      "When a backup was last written and read back, or 0.",
      Math.floor(((await lastGoodBackup())?.at.getTime() ?? 0) / 1000),
    ),
  ];
  return `${lines.join("\n")}\n`;
}
