import type { ServerResponse } from "node:http";
import { openPool } from "@/lib/platform/db/connection";
import { settings } from "@/lib/platform/settings/settings";

export const DURATION = "plenum_http_request_duration_seconds";
export const BUCKETS = [0.025, 0.1, 0.25, 1, 2.5, 10];
const STORE_EVERY_MS = 5000;

/** A scrape reaches one web process of many, so each adds its counts to the database. */
export class RequestMetrics {
  private counts = new Map<string, number>();
  private readonly pool = openPool(settings().DATABASE_URL ?? "", { max: 1, connectionTimeoutMillis: 5000 });

  constructor() {
    setInterval(() => this.store(), STORE_EVERY_MS).unref();
  }

  observe(response: ServerResponse): void {
    const started = performance.now();
    response.once("finish", () => {
      const seconds = (performance.now() - started) / 1000;
      this.add(`plenum_http_requests_total{status="${String(response.statusCode)[0]}xx"}`, 1);
      for (const bound of BUCKETS) if (seconds <= bound) this.add(`${DURATION}_bucket{le="${bound}"}`, 1);
      this.add(`${DURATION}_sum`, seconds);
      this.add(`${DURATION}_count`, 1);
    });
  }

  private add(name: string, amount: number): void {
    this.counts.set(name, (this.counts.get(name) ?? 0) + amount);
  }

  private async store(): Promise<void> {
    const { counts } = this;
    if (counts.size === 0) return;
    this.counts = new Map();
    const sql = `INSERT INTO "Metric" AS m SELECT * FROM unnest($1::text[], $2::float8[]) ORDER BY 1
      ON CONFLICT ("name") DO UPDATE SET "value" = m."value" + excluded."value"`;
    await this.pool.query(sql, [[...counts.keys()], [...counts.values()]]).catch(() => {
      for (const [name, amount] of counts) this.add(name, amount);
    });
  }
}
