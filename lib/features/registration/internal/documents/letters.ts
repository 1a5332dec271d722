// Tickets, visa letters and certificates.

import { plainLine } from "@/lib/core/markup/html";
import { parseLine } from "@/lib/core/markup/parse";
import { inlinesTypst } from "@/lib/core/markup/typst";
import { countryName } from "@/lib/core/text/countries";
import { fullName } from "@/lib/core/text/names";
import { formatDay } from "@/lib/core/time/format";
import { today } from "@/lib/core/time/wall-clock";
import { countedLabel } from "@/lib/features/registration/schema/line-label";
import type { RegistrationRow } from "@/lib/features/registration/schema/rows";
import { storedCompanions, storedLines, type Visa } from "@/lib/features/registration/schema/stored";
import { PRESENTING } from "@/lib/features/submissions/schema/presenters";
import { type Certificate, db } from "@/lib/platform/db/client";
import { TypstCode, type TypstProject } from "@/lib/platform/pdf/source";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { ticketLink } from "../own-registration";
import { documentProject, type Letterhead, signedProject } from "./paper";

export function certificateLink(conference: { slug: string }, code: string): string {
  return absoluteUrl(`/c/${conference.slug}/certificates/${code}`);
}

export function ticketProject(paper: Letterhead, row: RegistrationRow): TypstProject {
  const { t, event, conference } = paper;
  const ordered = storedLines.parse(row.lines).filter(({ key }) => key !== "discount" && key !== "companion");
  const data = {
    title: t("registration.documents.ticket"),
    event,
    name: fullName(row.person),
    affiliation: row.person.affiliation,
    items: [
      ...ordered.map((line) => countedLabel(line, { discount: String, locale: paper.locale })),
      ...storedCompanions.parse(row.companions).map(({ name }) => `${t("registration.form.companion")}: ${name}`),
    ],
    reference: row.reference,
    hint: t("registration.pdf.showTicket"),
  };
  return documentProject(paper, "ticket", data, ticketLink(conference, row.ticket));
}

export async function visaProject(
  paper: Letterhead,
  row: RegistrationRow,
  visa: Visa,
  issuedAt: Date,
): Promise<TypstProject> {
  const { t, event, conference, settings, locale } = paper;
  const talks = await db().authorship.findMany({
    where: { personId: row.personId, ...PRESENTING },
    select: { submission: { select: { title: true } } },
  });
  const values = { name: visa.passportName, event: event.name, days: event.days, place: event.place || "none" };
  return signedProject(paper, "letter", {
    title: t("registration.documents.visa"),
    event,
    sender: [settings.issuerName, ...settings.issuerAddress.split("\n"), conference.contactEmail ?? ""].filter(Boolean),
    date: formatDay(today(conference.timeZone, issuedAt), locale),
    opening: [t("registration.pdf.visaGreeting"), t("registration.pdf.visaInvites", values)],
    facts: [
      [t("registration.visa.passportName"), visa.passportName],
      [t("registration.visa.birthDate"), formatDay(visa.birthDate, locale)],
      [t("registration.visa.nationality"), countryName(visa.nationality, locale)],
      [t("registration.visa.passportNumber"), visa.passportNumber],
      [t("people.fields.affiliation"), row.person.affiliation],
      [t("registration.own.reference"), row.reference],
    ].filter(([, value]) => value),
    closing: [
      ...talks.map(({ submission }) => t("registration.pdf.visaTalk", { title: plainLine(submission.title) })),
      row.paid > 0 && row.balance <= 0 ? t("registration.pdf.visaPaid") : "",
      t("registration.pdf.visaCosts"),
      t("registration.pdf.visaFarewell"),
    ].filter(Boolean),
    signature: [settings.signatory, settings.signatoryRole].filter(Boolean),
  });
}

export function certificateProject(
  paper: Letterhead,
  { code, name, title, issuedAt }: Certificate,
): Promise<TypstProject> {
  const { t, event, conference, settings, locale } = paper;
  const link = certificateLink(conference, code);
  const data = {
    title: t(title === null ? "registration.certificates.attendance" : "registration.certificates.presentation"),
    event,
    name,
    certifies: t("registration.pdf.certifies"),
    deed: t(title === null ? "registration.pdf.attended" : "registration.pdf.presented"),
    talk: title === null ? null : new TypstCode(inlinesTypst(parseLine(title).children)),
    at: t("registration.pdf.at"),
    signature: [
      settings.signatory,
      settings.signatoryRole,
      formatDay(today(conference.timeZone, issuedAt), locale),
    ].filter(Boolean),
    verify: t("registration.pdf.verify"),
    link,
  };
  return signedProject(paper, "certificate", data, link);
}
