import { encode } from "uqr";
import { pdfText } from "../support/pdf";
import { createConference } from "./steps/conference";
import { openRegistration } from "./steps/registration";
import { awaitMail } from "./support/mail-server";
import { expect, PHONE, test, type Visitor } from "./support/visitor";

const slug = "attending";
const list = `/c/${slug}/manage/registrations`;

async function add(organizer: Visitor, title: string, values: Record<string, string>) {
  await organizer.press(title);
  const dialog = organizer.page.getByRole("dialog");
  await organizer.fill(values, dialog);
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(dialog).toBeHidden();
}

async function savePart(organizer: Visitor, part: string, values: Record<string, string>) {
  const section = organizer.page.locator(`#${part}`);
  const version = organizer.page.locator("[name=version]");
  const before = await version.inputValue();
  await organizer.fill(values, section);
  await organizer.press("Save");
  await expect(version).not.toHaveValue(before);
}

/** Stands in for the camera, with a QR code in view. */
function holdUpToCamera(desk: Visitor, text: string) {
  return desk.page.evaluate((modules) => {
    navigator.mediaDevices.getUserMedia = async () => {
      const canvas = Object.assign(document.createElement("canvas"), { width: 400, height: 400 });
      const context = canvas.getContext("2d");
      setInterval(() => {
        context.fillStyle = "white";
        context.fillRect(0, 0, 400, 400);
        context.fillStyle = "black";
        for (const [y, row] of modules.entries())
          for (const [x, isDark] of row.entries()) if (isDark) context.fillRect(40 + x * 7, 40 + y * 7, 7, 7);
      }, 100);
      return canvas.captureStream();
    };
  }, encode(text).data);
}

test("from the form, through payment and check-in, to a verified certificate", async ({ account, visitor }) => {
  const organizer = await account("olga@attending.example", "Olga Organizer", { admin: true });
  const ada = await visitor("ada@attending.example", PHONE);
  const pdfBehind = async (name: string) =>
    pdfText(await (await ada.page.request.get(await ada.page.getByRole("link", { name }).getAttribute("href"))).body());

  await test.step("the organizer sets fees, card keys and an issuer", async () => {
    await createConference(organizer, slug, "Attending Days");
    await organizer.go(`${list}/fees`);
    await add(organizer, "Add a category", { Name: "Regular", "Price (EUR)": "120" });
    await add(organizer, "Add an extra", { Name: "Dinner", "Price (EUR)": "35,50", Places: "10" });
    await add(organizer, "Add a code", { Code: "HALF", "Percent off": "50" });
    const body = new URLSearchParams({ url: `${process.env.E2E_URL}/api/stripe/${slug}` });
    const request = { method: "POST", body, headers: { authorization: "Bearer sk_live_1" } };
    const { secret } = await (await fetch(`${process.env.E2E_STRIPE}/v1/webhook_endpoints`, request)).json();
    await organizer.go(`${list}/settings`);
    await organizer.page.getByText("This conference’s Stripe keys").click();
    await savePart(organizer, "payment", {
      "Secret key": "sk_live_1",
      "Webhook signing secret": secret,
      "Bank account": "IBAN XX00",
    });
    await savePart(organizer, "invoices", {
      Issuer: "Attending Society",
      "Issuer’s address": "1 Society Square",
      "Issuer’s tax ID": "X1",
      "Tax rate (%)": "21",
    });
    await openRegistration(organizer, slug);
  });

  await test.step("a newcomer registers from a phone and pays by card", async () => {
    await ada.go(`/c/${slug}/register`);
    await ada.fill({
      "Given name": "Ada",
      "Family name": "Álvarez",
      "Mail address": ada.email,
      "Discount code": "half",
      "Billing address": "2 Sample Street",
    });
    await ada.press("Apply");
    await ada.page.getByLabel(/^Dinner/).check();
    await expect(ada.page.locator("output")).toHaveText("Total €95.50");
    await ada.expectAccessible();
    await ada.press("Register");
    await ada.sees("Check your mail");
    const { link } = await awaitMail(ada.email, /awaits payment/);
    await ada.go(`${link}&card=sent`);
    await ada.sees("€95.50 is still to be paid.");
    await ada.go(link);
    await ada.press("Pay by card");
    await ada.sees("9550 eur");
    await ada.press("Pay");
    await ada.sees("You are registered.");
    expect(await pdfBehind("Invoice 0001")).toMatch(/Attending Society.*Ada Álvarez.*€95\.50/);
  });

  await test.step("the organizer registers someone, and matches their transfer", async () => {
    await organizer.go(`${list}/new`);
    await organizer.fill({ "Family name": "Banker" });
    await organizer.press("Register");
    const reference = await organizer.page.locator("header .font-mono").innerText();
    await organizer.go(`${list}/statement`);
    const buffer = Buffer.from(`Date;Description;Amount\n03/04/2027;Fee ${reference};100,00`);
    await organizer.field("Statement").setInputFiles({ name: "bank.csv", mimeType: "text/csv", buffer });
    await organizer.press("Preview");
    await organizer.field("Dates").selectOption("dayFirst");
    await organizer.press("Update the preview");
    await organizer.sees("Part payment");
    await organizer.expectAccessible();
    await organizer.press("Record one payment");
    await organizer.sees("One payment recorded.");
  });

  await test.step("the desk checks in by name and by camera, and a second scan says so", async () => {
    await organizer.page.setViewportSize(PHONE.viewport);
    await organizer.go(`/c/${slug}/manage/desk?q=banker`);
    await organizer.sees("Owes €20.00.");
    await organizer.go(`/c/${slug}/manage/desk?q=alvarez`);
    await organizer.press("Check in");
    await organizer.sees("Checked in. Welcome!");
    const ticket = organizer.page.url().replace(/&.*/, "");
    await organizer.press("Undo check-in");
    await organizer.sees("0 of 2 have arrived.");
    await organizer.go(`/c/${slug}/manage/desk`);
    await holdUpToCamera(organizer, ticket);
    await organizer.press("Scan tickets");
    await organizer.sees("Checked in. Welcome!");
    await organizer.sees("Dinner × 1");
    await organizer.press("Stop the camera");
    await organizer.press("Scan tickets");
    await organizer.sees("Already checked in");
    await organizer.press("Stop the camera");
    await organizer.expectAccessible();
  });

  await test.step("an office registers two people, gets its invoice by mail, and replaces one of them", async () => {
    const office = await visitor("office@attending.example", PHONE);
    await office.go(`/c/${slug}/register`);
    await office.follow("Register other people, or several people together");
    await office.sees("About you");
    await office.fill({
      "Family name": "Secretary",
      "Mail address": office.email,
      "Institution or person to bill": "Some University",
      "Billing address": "3 Campus Road",
    });
    await office.press("Mail me the link");
    await office.go((await awaitMail(office.email, /Register your group/)).link);
    await office.follow("Add people");
    await office.press("Add another person");
    const person = (number: number) => office.page.getByRole("group", { name: `Person ${number}` });
    await office.fill({ "Family name": "First" }, person(1));
    await person(2)
      .getByLabel(/^Dinner/)
      .check();
    await office.press("Register these 2 people");
    await expect(person(2).getByLabel("Family name")).toBeFocused();
    await office.fill({ "Family name": "Second" }, person(2));
    await office.expectAccessible();
    await office.press("Register these 2 people");
    await office.sees("€275.50 is still to be paid.");
    await office.expectAccessible();

    await organizer.go(`${list}/groups`);
    await organizer.follow("Some University");
    await organizer.press("Record a payment");
    await organizer.fill({ "Amount (EUR)": "2755" });
    await organizer.page.getByRole("dialog").getByRole("button", { name: "Save" }).click();
    await organizer.sees("You entered €2,755.00, but €275.50 is owed.");
    await organizer.press("Yes, go ahead");
    await organizer.sees("Recorded.");
    await add(organizer, "Correct the entry of €2,755.00", { "Right amount (EUR)": "275,50" });
    await organizer.sees("entered by mistake");
    expect((await awaitMail(office.email, /Invoice documents/)).attachments).toMatchObject([
      { filename: "invoice-0002.pdf" },
    ]);

    await office.go(office.page.url());
    await office.press("Replace Second");
    await office.fill({ "Family name": "Third" });
    await office.press("Pass the seat on");
    await office.sees("A credit note of €155.50 will be issued for invoice 0002.");
    await office.press("Yes, go ahead");
    await expect(office.page.getByRole("link", { name: "Ticket of Third" })).toBeVisible();
    await office.sees("Confirmed seats: 2 of 2.");
  });

  await test.step("the certificate is mailed, and its link verifies it", async () => {
    await organizer.go(`${list}/print`);
    await organizer.press("Issue and mail");
    const { link } = await awaitMail(ada.email, /certificates/);
    await ada.go(link);
    await ada.sees("This certificate is genuine.");
    await ada.sees("Ada Álvarez");
    expect(await pdfBehind("Download the PDF")).toMatch(/Certificate of attendance.*Ada Álvarez.*Attending Days/);
  });
});
