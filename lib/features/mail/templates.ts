import { z } from "zod";
import { parseInput } from "@/lib/core/errors/parse";
import { conflict, found, invalidField } from "@/lib/core/errors/refusal";
import { LOCALES, pickLocale } from "@/lib/core/i18n/locales";
import { say } from "@/lib/core/i18n/translate";
import type { Scope } from "@/lib/platform/access/scope";
import { demand } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { db, Prisma, type Tx, takeTurn, transact } from "@/lib/platform/db/client";
import { catalogues } from "@/messages";
import type { MailTemplate } from "./compose";
import { mayMail, visibleMail } from "./policy";
import { previewInput, remindersInput, templateInput } from "./schema";
import {
  COMMON_PLACEHOLDERS,
  checkPlaceholders,
  commonValues,
  fillWording,
  placeholdersIn,
  standardWording,
  type Wording,
  withoutTokens,
} from "./wording";

/** Every feature's mails, except those about accounts, which belong to no conference. */
export const EDITABLE_TEMPLATES = Object.entries(catalogues.en).flatMap(([feature, messages]) =>
  feature !== "accounts" && "mails" in messages
    ? Object.keys(messages.mails).map((name) => `${feature}.mails.${name}` as MailTemplate)
    : [],
);

/** The features that these belong to, in the order in which a conference meets them. */
export const TEMPLATE_GROUPS = ["people", "submissions", "reviews", "programme", "registration", "mail"] as const;

export type TemplateView = Wording & {
  template: MailTemplate;
  placeholders: string[];
  /** 0 while the standard words are used. */
  version: number;
};
export type Preview = Wording & { recipient: string };

const storedValues = z.record(z.string(), z.string()).catch({});

function placeholdersOf(template: string): string[] {
  const texts = LOCALES.flatMap((locale) => Object.values(standardWording(template, locale)));
  return [...new Set([...COMMON_PLACEHOLDERS, ...placeholdersIn(texts.join("\n"))])];
}

export async function listTemplates(scope: Scope): Promise<TemplateView[]> {
  demand(mayMail(scope));
  const edited = await db().mailWording.findMany({ where: { conferenceId: scope.conference.id } });
  return EDITABLE_TEMPLATES.map((template) => {
    const own = edited.find((wording) => wording.template === template);
    const { subject, body } = own ?? standardWording(template, pickLocale(scope.conference.locale));
    return { template, subject, body, placeholders: placeholdersOf(template), version: own?.version ?? 0 };
  });
}

export async function getTemplate(scope: Scope, name: string): Promise<TemplateView> {
  return found((await listTemplates(scope)).find(({ template }) => template === name));
}

function checkTemplate(wording: Wording, { placeholders }: TemplateView): void {
  checkPlaceholders(wording, placeholders);
  if (placeholders.includes("link") && !wording.body.includes("{link}"))
    throw invalidField("body", "mail.needsLink", { name: "{link}" });
}

/** Mail that still waits in the outbox takes the new words. */
async function applyWording(tx: Tx, scope: Scope, template: MailTemplate, wording: Wording): Promise<void> {
  const where = {
    conferenceId: scope.conference.id,
    template,
    status: "held",
    values: { not: Prisma.DbNull },
  } as const;
  for (const { id, values } of await tx.mail.findMany({ where, select: { id: true, values: true } }))
    await tx.mail.updateMany({ where: { ...where, id }, data: fillWording(wording, storedValues.parse(values)) });
  await record(tx, scope, "mail.audit.templateChanged", {
    subject: say(pickLocale(scope.conference.locale), { key: `${template}.title` }),
  });
}

export async function saveTemplate(scope: Scope, name: string, input: unknown): Promise<void> {
  const current = await getTemplate(scope, name);
  const { version, ...wording } = parseInput(templateInput, input);
  checkTemplate(wording, current);
  const key = { conferenceId: scope.conference.id, template: current.template };
  await transact(async (tx) => {
    await takeTurn(tx, `template ${key.conferenceId}`);
    const where = { conferenceId_template: key };
    if (((await tx.mailWording.findUnique({ where }))?.version ?? 0) !== version) throw conflict("errors.stale");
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

/** Those who have had this mail, whose preview is complete; or, before anyone has, the conference's people. */
export async function previewRecipients(
  scope: Scope,
  template: string,
): Promise<{ id: string; givenName: string; familyName: string }[]> {
  const mails = { some: { AND: [await visibleMail(scope), { template }] } };
  const find = (where: Prisma.PersonWhereInput): ReturnType<typeof previewRecipients> =>
    db().person.findMany({
      where: { conferenceId: scope.conference.id, email: { not: null }, ...where },
      select: { id: true, givenName: true, familyName: true },
      orderBy: { familyName: "asc" },
      take: 300,
    });
  const served = await find({ mails });
  return served.length > 0 ? served : find({});
}

/** Uses what the person's last such mail said. What is not known yet stands in angle brackets. */
export async function previewTemplate(scope: Scope, name: string, input: unknown): Promise<Preview> {
  const current = await getTemplate(scope, name);
  const { personId, ...wording } = parseInput(previewInput, input);
  checkTemplate(wording, current);
  const person = await db().person.findFirst({ where: { id: personId ?? "", conferenceId: scope.conference.id } });
  if (!person) throw invalidField("personId", "errors.choose");
  const last = await db().mail.findFirst({
    where: { AND: [await visibleMail(scope), { template: name, personId, values: { not: Prisma.DbNull } }] },
    orderBy: { createdAt: "desc" },
  });
  const values = {
    ...Object.fromEntries(current.placeholders.map((placeholder) => [placeholder, `‹${placeholder}›`])),
    ...storedValues.parse(last?.values),
    ...commonValues(person, scope.conference),
  };
  return { recipient: person.email ?? "", ...withoutTokens(fillWording(wording, values)) };
}

export async function setReminderDays(scope: Scope, input: unknown): Promise<void> {
  demand(mayMail(scope));
  const { days } = parseInput(remindersInput, input);
  await transact(async (tx) => {
    await tx.conference.update({ where: { id: scope.conference.id }, data: { reminderDays: [...new Set(days)] } });
    await record(tx, scope, "mail.audit.remindersChanged");
  });
}
