import sharp from "sharp";
import { expect, test } from "vitest";
import { startBadges } from "@/lib/features/registration/commands/badges";
import {
  certifyOne,
  getCertificatePdf,
  revokeCertificate,
  startCertificates,
} from "@/lib/features/registration/commands/certificates";
import { checkIn } from "@/lib/features/registration/commands/desk";
import { getDocument } from "@/lib/features/registration/commands/documents";
import { recordPayment } from "@/lib/features/registration/commands/payments/manual";
import { registerSomeone } from "@/lib/features/registration/commands/registering";
import { saveSettings } from "@/lib/features/registration/commands/settings";
import { requestVisaLetter, takeTeamStep } from "@/lib/features/registration/commands/steps";
import { registrationJobs } from "@/lib/features/registration/jobs";
import { getBadgeSheets } from "@/lib/features/registration/queries/badges";
import { verifyCertificate } from "@/lib/features/registration/queries/certificates";
import { getRegistrationSettings } from "@/lib/features/registration/queries/settings";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import { db } from "@/lib/platform/db/client";
import { runDueJobs } from "@/lib/platform/jobs/worker";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { pdfPages, pdfText, squeezed } from "../../support/pdf";
import { feeConference, kept, mailsTo } from "./support";

withFreshDatabase();

const HOSTILE = '#read("x") @a <b> // \\ $x$';
const LONG = "María de los Ángeles Fernández-Villaverde y García de la Concha";

test("bills, ticket and visa letter print what was typed, and an invoice never changes", async () => {
  const { organizer, attendee, dinner, member } = await feeConference({ details: { city: "Cádiz", country: "ES" } });
  const billing = {
    billingName: HOSTILE,
    billingAddress: "Улица 1\n東京",
    billingTaxId: "ESQ1132001G",
    billingOrder: "PO-7",
  };
  const one = await attendee({
    givenName: "Thị Ánh",
    familyName: "Nguyễn",
    companions: [{ name: "Kim" }],
    extras: { [dinner]: 2 },
    ...billing,
  });
  const read = async (name: string) => pdfText(kept(await getDocument(one.scope, one.id, name)));
  await expectRefusal("not-found", () => read("ticket"));
  expect(await read("proforma")).toMatch(new RegExp(`not a tax invoice.*${one.reference}.*IBAN XX00`));
  await recordPayment(organizer, one.id, { amount: 207, method: "transfer" });
  const [{ id: first }] = (await one.now()).invoices;
  const invoice = await read(first);
  for (const part of [
    "T-0001",
    HOSTILE,
    "ESQ1132001G",
    "東京",
    "Net at 21 % €116.53",
    "VAT 21 % €24.47",
    "VAT 10 % €6.00",
    "€207.00",
  ])
    expect(invoice).toContain(part);

  await saveSettings(organizer, "invoices", {
    issuerName: "Renamed",
    issuerAddress: "Elsewhere",
    issuerTaxId: "X2",
    taxRate: 21,
    invoicePrefix: "T-",
  });
  await one.send({ extras: { [dinner]: 1 } });
  expect(await read(first)).toBe(invoice);
  expect(await read((await one.now()).invoices[1].id)).toMatch(
    /Credit note.*T-R0001.*Corrects invoice T-0001.*Test Society.*-€33\.00/,
  );
  expect(await read("receipt")).toMatch(/Bank transfer €207\.00.*To be refunded €33\.00/);
  expect(await read("ticket")).toContain("Thị Ánh Nguyễn");
  await expectRefusal("not-found", async () => getDocument((await member(["desk"])).scope, one.id, first));
  await expectRefusal("not-found", async () => getDocument((await attendee()).scope, one.id, "ticket"));

  await requestVisaLetter(one.scope, {
    passportName: "NGUYEN THI ANH",
    passportNumber: "C123",
    nationality: "VN",
    birthDate: "1990-02-03",
  });
  await expectRefusal("not-found", () => read("visa"));
  await saveSettings(organizer, "letters", { signatory: "Sam Signer", signatoryRole: "Chair" });
  await takeTeamStep(organizer, one.id, "issueVisa");
  expect(await read("visa")).toMatch(/NGUYEN THI ANH.*Cádiz, Spain.*3 February 1990.*Vietnam.*C123.*Sam Signer/);
});

test("badge sheets hold long names on both papers, and report what no font has", async () => {
  const { organizer, invited } = await feeConference();
  const names = [
    LONG,
    "Wolfeschlegelsteinhausenbergerdorff-Featherstonehaugh",
    "山田 太郎",
    "Li",
    HOSTILE,
    "\u{13000} Glyph",
    "محمد عبد الله",
  ];
  for (const familyName of names)
    await registerSomeone(organizer, {
      familyName,
      categoryId: invited,
      affiliation: "Institute of Mathematics and Its Applications, ".repeat(familyName === LONG ? 4 : 1),
    });
  for (const [paper, count] of [
    ["a4", 1],
    ["letter", 2],
  ]) {
    await startBadges(organizer, { paper });
    await runDueJobs(registrationJobs);
    const pages = await pdfPages(kept(await getBadgeSheets(organizer), `${paper}-`));
    expect(pages).toHaveLength(count);
    for (const name of names.slice(0, 5)) expect(squeezed(pages.join())).toContain(squeezed(name));
  }
  expect((await getRegistrationSettings(organizer)).badgeMissingGlyphs).toEqual(["\u{13000}"]);
});

test("certificates go once to those who came, with the talk's title, and can be verified and revoked", async () => {
  const { organizer, attendee, accepted, enter } = await feeConference({ payment: { holdDays: null } });
  await saveSettings(organizer, "letters", { signatory: "Sam Signer", signatoryRole: "Chair" });
  const [speaker, absent] = [await attendee({ givenName: "", familyName: LONG }), await attendee()];
  await accepted({ title: "Medians of $x^2$ over all coasts", authors: [speaker.person] });
  await checkIn(organizer, speaker.ticket);
  for (const _ of [1, 2]) {
    await startCertificates(organizer, { who: "checkedIn" });
    await runDueJobs(registrationJobs);
  }
  const mails = [...(await mailsTo(speaker)), ...(await mailsTo(absent))].filter(({ template }) =>
    template.endsWith("certificates"),
  );
  expect(mails).toHaveLength(1);
  const [attendance, presentation] = [...mails[0].body.matchAll(/certificates\/(\S+)/g)].map(([, code]) => code);
  const anyone = await enter(ANONYMOUS);
  expect(await pdfText(kept(await getCertificatePdf(anyone, attendance)))).toContain("Certificate of attendance");
  expect(await pdfPages(kept(await getCertificatePdf(anyone, presentation)))).toEqual([
    expect.stringContaining("over all coasts"),
  ]);
  expect(await verifyCertificate(anyone, attendance)).toMatchObject({ name: LONG });
  await revokeCertificate(organizer, attendance);
  expect(await verifyCertificate(anyone, attendance)).toBeNull();
  await expectRefusal("not-found", () => getCertificatePdf(anyone, attendance));
  expect(await db().task.count({ where: { status: "failed" } })).toBe(0);
});

test("a picture of the signature is on certificates and letters, until it is removed", async () => {
  const { organizer, attendee } = await feeConference({ payment: { holdDays: null } });
  const stroke =
    '<svg xmlns="http://www.w3.org/2000/svg" width="300" height="90"><path d="M5 70Q60 0 90 60T200 40L290 60" fill="none" stroke="navy" stroke-width="4"/></svg>';
  const signature = new File([await sharp(Buffer.from(stroke)).png().toBuffer()], "mine.png");
  await saveSettings(organizer, "letters", { signatory: "Sam Signer", signature });
  await expectRefusal("invalid", () => saveSettings(organizer, "letters", { signature: new File(["text"], "a.png") }));
  const one = await attendee();
  await requestVisaLetter(one.scope, {
    passportName: "A B",
    passportNumber: "C1",
    nationality: "VN",
    birthDate: "1990-02-03",
  });
  await takeTeamStep(organizer, one.id, "issueVisa");
  await checkIn(organizer, one.ticket);
  await certifyOne(organizer, one.id);
  const { code } = await db().certificate.findFirst({ where: { registrationId: one.id } });
  const pictured = async (prefix) =>
    [await getCertificatePdf(organizer, code), await getDocument(one.scope, one.id, "visa")].map((file) =>
      /\/Subtype\s*\/Image/.test(Buffer.from(kept(file, prefix)).toString("latin1")),
    );
  expect(await pictured("signed-")).toEqual([true, true]);
  await saveSettings(organizer, "letters", { signatory: "Sam Signer", removeSignature: true });
  expect(await pictured("unsigned-")).toEqual([false, false]);
  expect(await db().storedFile.count({ where: { name: "signature.png" } })).toBe(0);
});

test("certificates for nobody are refused, not started", async () => {
  const { organizer, attendee } = await feeConference({ payment: { holdDays: null } });
  await attendee();
  await expect(startCertificates(organizer, { who: "checkedIn" })).rejects.toThrow("Nobody has been checked in yet.");
});
