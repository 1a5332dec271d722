import { parseInput } from "@/lib/core/errors/parse";
import { notPossible } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import type { MailTemplate } from "@/lib/core/i18n/mail-templates";
import { say } from "@/lib/core/i18n/translate";
import { storeReminderDays } from "@/lib/features/conferences/commands/settings";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { acquireLock, Prisma, type Tx, transact } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";
import { fillWording, standardWording } from "../internal/wording";
import { mayMail } from "../policy";
import { checkTemplate, getTemplate } from "../queries/templates";
import { remindersInput, storedValues, templateInput, type Wording } from "../schema";

/** Mail that still waits in the outbox takes the new words. */
async function applyWording(tx: Tx, scope: Scope, template: MailTemplate, wording: Wording): Promise<void> {
  const where = {
    conferenceId: scope.conference.id,
    template,
    status: "held",
    isEdited: false,
    values: { not: Prisma.DbNull },
  } as const;
  for (const { id, values } of await tx.mail.findMany({ where, select: { id: true, values: true } }))
    await tx.mail.updateMany({
      where: { ...where, id },
      data: { wording, ...fillWording(wording, storedValues.parse(values)) },
    });
  await logChange(tx, scope, "mail.audit.templateChanged", {
    subject: say(pickLocale(scope.conference.locale), { key: `${template}.title` }),
  });
}

export async function saveTemplate(scope: Scope, name: string, input: unknown): Promise<void> {
  const current = await getTemplate(scope, name);
  const { version, ...wording } = parseInput(templateInput, input);
  checkTemplate(wording, current);
  const key = { conferenceId: scope.conference.id, template: current.template };
  await transact(async (tx) => {
    await acquireLock(tx, `template ${key.conferenceId}`);
    const where = { conferenceId_template: key };
    if (((await tx.mailWording.findUnique({ where }))?.version ?? 0) !== version) throw notPossible("errors.stale");
    await tx.mailWording.upsert({
      where,
      create: { ...key, ...wording },
      update: { ...wording, version: version + 1 },
    });
    await applyWording(tx, scope, key.template, wording);
  }, 120_000);
}

export async function resetTemplate(scope: Scope, name: string): Promise<void> {
  const { template } = await getTemplate(scope, name);
  await transact(async (tx) => {
    await tx.mailWording.deleteMany({ where: { conferenceId: scope.conference.id, template } });
    await applyWording(tx, scope, template, standardWording(template, pickLocale(scope.conference.locale)));
  }, 120_000);
}

export async function setReminderDays(scope: Scope, input: unknown): Promise<void> {
  assertAllowed(mayMail(scope));
  const { days } = parseInput(remindersInput, input);
  await transact(async (tx) => {
    await storeReminderDays(tx, scope.conference.id, days);
    await logChange(tx, scope, "mail.audit.remindersChanged");
  });
}

export async function copyMailWordings(tx: Tx, { fromId, toId }: Events["editionStarted"]): Promise<void> {
  const wordings = await tx.mailWording.findMany({ where: { conferenceId: fromId } });
  await tx.mailWording.createMany({ data: wordings.map((row) => ({ ...row, conferenceId: toId, version: 1 })) });
}
