// What all registration documents share.

import { renderSVG } from "uqr";
import type { FileContent } from "@/lib/core/bytes/file-content";
import { formatLocale, type Locale, pickLocale } from "@/lib/core/i18n/locales";
import { type Translate, translator } from "@/lib/core/i18n/translate";
import { formatMoney } from "@/lib/core/money/money";
import { whereabouts } from "@/lib/core/text/countries";
import { formatDays } from "@/lib/core/time/format";
import type { RegistrationSettings } from "@/lib/features/registration/schema/rows";
import { type Conference, db } from "@/lib/platform/db/client";
import { fileContent, loadFile } from "@/lib/platform/files/store";
import { type TypstProject, type TypstValue, typstCall, typstProject } from "@/lib/platform/pdf/source";
import { typeset } from "@/lib/platform/pdf/typeset";

export type Letterhead = {
  conference: Conference;
  settings: RegistrationSettings;
  locale: Locale;
  t: Translate;
  money: (amount: number) => string;
  event: { name: string; days: string; place: string };
};

export function letterheadOf(
  conference: Conference,
  settings: RegistrationSettings,
  wanted?: string | null,
): Letterhead {
  const locale = pickLocale(wanted, conference.locale);
  return {
    conference,
    settings,
    locale,
    t: translator(locale),
    money: (amount) => formatMoney(amount, settings.currency, formatLocale(locale)),
    event: { name: conference.name, days: formatDays(conference, locale), place: whereabouts(conference, locale) },
  };
}

/** Calls one function of documents.typ. With `qr`, it can read that text's code from qr.svg. */
export function documentProject(
  { conference, settings, locale }: Letterhead,
  layout: string,
  data: { title: string } & Record<string, TypstValue>,
  qr?: string,
): TypstProject {
  const look = { lang: locale, accent: conference.accent, paper: settings.paper === "a4" ? "a4" : "us-letter" };
  const files: TypstProject = qr ? { "qr.svg": new TextEncoder().encode(renderSVG(qr, { ecc: "M", border: 4 })) } : {};
  return typstProject("features/registration/templates/documents.typ", typstCall(layout, { ...look, ...data }), files);
}

/** For a layout with a line to sign on, above which it puts the picture of the signature, if there is one. */
export async function signedProject(
  paper: Letterhead,
  layout: string,
  data: Parameters<typeof documentProject>[2],
  qr?: string,
): Promise<TypstProject> {
  const picture = await readSignature(paper.settings);
  return {
    ...documentProject(paper, layout, { ...data, hasSignature: picture !== null }, qr),
    ...(picture && { "signature.png": picture }),
  };
}

export async function readSignature({ signatureFileId: id }: RegistrationSettings): Promise<Uint8Array | null> {
  const file = id ? await db().storedFile.findUnique({ where: { id }, select: fileContent }) : null;
  return file && (await loadFile(file)).content;
}

/** Characters that no font has are noted on the registration, or on a group's members, where attendee and organizers are told of them. */
export async function printDocument(ownerId: string, name: string, project: TypstProject): Promise<FileContent> {
  const { content, missingGlyphs } = await typeset(project, { timeoutMs: 60_000 });
  if (missingGlyphs.length > 0) {
    await db().$executeRaw`
      UPDATE "Registration" SET "missingGlyphs" = ARRAY(SELECT DISTINCT unnest("missingGlyphs" || ${missingGlyphs}::text[]))
      WHERE id = ${ownerId} OR "groupId" = ${ownerId}`;
  }
  return { name: `${name}.pdf`, mediaType: "application/pdf", content };
}
