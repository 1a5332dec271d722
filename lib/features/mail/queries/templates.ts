import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, orNotFound } from "@/lib/core/errors/refusal";
import { LOCALES, pickLocale } from "@/lib/core/i18n/locales";
import type { MailTemplate } from "@/lib/core/i18n/mail-templates";
import { assertAllowed } from "@/lib/platform/access/permission";
import { listedPeople } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db, Prisma } from "@/lib/platform/db/client";
import { catalogues } from "@/messages";
import {
  COMMON_PLACEHOLDERS,
  checkPlaceholders,
  commonValues,
  fillWording,
  placeholdersIn,
  standardWording,
} from "../internal/wording";
import { mailSight, mayMail, visibleMail, withoutSubmissions } from "../policy";
import { previewInput, storedValues, type Wording, withoutTokens } from "../schema";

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
/** `testedAt` is the address that a test of it is on its way to. */
export type Preview = { testedAt?: string } & Wording & { recipient: string };

function placeholdersOf(template: string): string[] {
  const texts = LOCALES.flatMap((locale) => Object.values(standardWording(template, locale)));
  return [...new Set([...COMMON_PLACEHOLDERS, ...placeholdersIn(texts.join("\n"))])];
}

export async function listTemplates(scope: Scope): Promise<TemplateView[]> {
  assertAllowed(mayMail(scope));
  const edited = await db().mailWording.findMany({ where: { conferenceId: scope.conference.id } });
  return EDITABLE_TEMPLATES.map((template) => {
    const own = edited.find((wording) => wording.template === template);
    const { subject, body } = own ?? standardWording(template, pickLocale(scope.conference.locale));
    return { template, subject, body, placeholders: placeholdersOf(template), version: own?.version ?? 0 };
  });
}

export async function getTemplate(scope: Scope, name: string): Promise<TemplateView> {
  return orNotFound((await listTemplates(scope)).find(({ template }) => template === name));
}

export function checkTemplate(wording: Wording, { placeholders }: TemplateView): void {
  checkPlaceholders(wording, placeholders);
  if (placeholders.includes("link") && !wording.body.includes("{link}"))
    throw invalidField("body", "mail.needsLink", { name: "{link}" });
}

/** Those who have had this mail, whose preview is complete; or, before anyone has, the conference's people. */
export async function previewRecipients(
  scope: Scope,
  template: string,
): Promise<{ id: string; givenName: string; familyName: string }[]> {
  const mails = { some: { AND: [await visibleMail(scope), { template }] } };
  const find = (where: Prisma.PersonWhereInput): ReturnType<typeof previewRecipients> =>
    db().person.findMany({
      where: { ...listedPeople(scope.conference.id), email: { not: null }, ...where },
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
  const { where: visible, hiddenIds } = await mailSight(scope);
  const last = await db().mail.findFirst({
    where: { AND: [visible, { template: name, personId, values: { not: Prisma.DbNull } }] },
    orderBy: { createdAt: "desc" },
  });
  const values = {
    ...Object.fromEntries(current.placeholders.map((placeholder) => [placeholder, `‹${placeholder}›`])),
    ...storedValues.parse(last && withoutSubmissions(last, hiddenIds).values),
    ...commonValues(person, scope.conference),
  };
  return { recipient: person.email ?? "", ...withoutTokens(fillWording(wording, values)) };
}
