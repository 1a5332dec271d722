import { z } from "zod";
import { email } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import type { Actor } from "@/lib/platform/access/actor";
import { assertAllowed, mayOperate } from "@/lib/platform/access/permission";
import { checkMail, mailWarnings } from "./check-mail";
import { checkAddress, checkProviders, providerWarnings } from "./check-network";
import { checkBackup, checkDatabase, checkDisk, checkFiles, checkJobs } from "./check-storage";
import { causeOf, type Finding, fault } from "./findings";

const CHECKS = {
  database: checkDatabase,
  disk: checkDisk,
  jobs: checkJobs,
  mail: checkMail,
  address: checkAddress,
  providers: checkProviders,
  files: checkFiles,
  backup: checkBackup,
};

export type Checkup = { subject: keyof typeof CHECKS; findings: Finding[] }[];

/** With `mailTo`, the check of mail sends a message there. */
export function examine(actor: Actor, mailTo?: string): Promise<Checkup> {
  assertAllowed(mayOperate(actor));
  const { to } = parseInput(z.object({ to: email.optional() }), { to: mailTo });
  return Promise.all(
    (Object.keys(CHECKS) as (keyof typeof CHECKS)[]).map(async (subject) => ({
      subject,
      findings: await CHECKS[subject](to).catch((error: unknown) => [fault("unchecked", { cause: causeOf(error) })]),
    })),
  );
}

export async function sendTestMail(actor: Actor, input: unknown): Promise<Finding[]> {
  assertAllowed(mayOperate(actor));
  return checkMail(parseInput(z.object({ to: email }), input).to);
}

/** Those that cost no request, for saying at every start. */
export async function warningsAtStart(): Promise<Finding[]> {
  return [...(await mailWarnings()), ...providerWarnings()];
}
