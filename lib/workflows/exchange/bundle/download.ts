import type { FileContent } from "@/lib/core/bytes/file-content";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { transact } from "@/lib/platform/db/client";
import { exportBundle } from "./export";

/** Logged, since it holds everyone's personal data. */
export async function downloadBundle(scope: Scope): Promise<FileContent> {
  const content = Buffer.from(`${JSON.stringify(await exportBundle(scope), null, 2)}\n`);
  await transact((tx) => logChange(tx, scope, "bundle.audit.downloaded"));
  return { name: `${scope.conference.slug}.json`, mediaType: "application/json", content };
}
