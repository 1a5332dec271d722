import sharp from "sharp";
import { beginConference } from "./steps/conference";
import { awaitMail, mailTo } from "./support/mail-server";
import { expect, test } from "./support/visitor";

test("an organizer sets up a workshop, its site, its committee and its mail", async ({ account, visitor }) => {
  const slug = "organized";
  const manage = `/c/${slug}/manage`;
  const admin = await account("root@setup.example", "Rut Root", { admin: true });
  const olga = await account("olga@setup.example", "Olga Ortiz");
  const guest = await visitor("jorg@setup.example");
  const inDialog = async (button, values, submit = "Save") => {
    await olga.press(button);
    const dialog = olga.page.getByRole("dialog");
    await olga.fill(values, dialog);
    await dialog.getByRole("button", { name: submit }).click();
    await dialog.waitFor({ state: "detached" });
  };

  await test.step("the operator lets her create it", async () => {
    await admin.go("/admin");
    await admin.field("Administrators and those listed below").check();
    await admin.fill({ "Addresses and domains": "setup.example" });
    await admin.press("Save");
    await admin.sees("Saved.");
  });

  await test.step("an administrator who is removed loses the right at once", async () => {
    await admin.press("Add an administrator");
    await admin.fill({ "Mail address": olga.email });
    await admin.page.keyboard.press("Enter");
    await admin.page.getByRole("button", { name: `Remove ${olga.email}` }).waitFor();
    await olga.go("/admin");
    await olga.sees("Who may create conferences");
    await admin.confirm(`Remove ${olga.email}`);
    await admin.sees("Removed.");
    await admin.go("/admin/log?q=removed+olga@setup");
    await expect(admin.page.locator("tbody tr")).toHaveText([/Rut Root.*Removed olga@setup.example as an/]);
    await olga.go("/admin");
    await expect(olga.page.locator("[data-refusal]")).toBeVisible();
    await olga.go("/home");
  });

  await test.step("the guided set-up puts the call online", async () => {
    await beginConference(olga, slug, "Organized Workshop 2099");
    await inDialog("Add topics", { Topics: "Flows\nCovering" });
    await olga.follow("Continue");
    await inDialog("Edit Contributed talk", { Minutes: "25" });
    await olga.sees("25 min");
    await olga.expectAccessible();
    await olga.follow("Continue");
    await expect(olga.field("Submission deadline")).toHaveValue("2099-01-20T23:59");
    await olga.press("Continue");
    const buffer = await sharp({ create: { width: 80, height: 40, channels: 3, background: "teal" } })
      .png()
      .toBuffer();
    await olga.field("Logo").setInputFiles({ name: "logo.png", mimeType: "image/png", buffer });
    await olga.press("Continue");
    await olga.press("Publish and open the call");
    await olga.sees("The call is online.");
  });

  await test.step("pages, news and sponsors reach the site", async () => {
    await olga.go(`${manage}/site`);
    await inDialog("Add a page", { Title: "Excursion", Text: "To the **lighthouse**." });
    await inDialog("Add news", { Title: "Grants announced" });
    await inDialog("Add a sponsor", { Name: "Ferry Company" });
    await inDialog("Add a place", { "Name of the place": "Customs House" });
    await inDialog("Add a past edition", { City: "Oldport", "First day": "2097-04-01", "Last day": "2097-04-02" });
    await guest.go(`/c/${slug}/venue`);
    await guest.sees("Customs House");
    await guest.go(`/c/${slug}`);
    for (const text of ["Covering", "Oldport", "Grants announced", "Ferry Company", "Submit an abstract"])
      await guest.sees(text);
    await expect(guest.page.locator("main img")).toHaveJSProperty("naturalWidth", 80);
    await guest.follow("Excursion");
    await guest.sees("To the lighthouse.");
  });

  await test.step("a pasted list is invited, reminded, and answers without an account", async () => {
    await olga.go(`${manage}/team`);
    const People = `Jörg Kal <${guest.email}>, Universität Nordmeer\nNo Time, no@setup.example\nfull@setup.example`;
    await olga.press("Invite a list");
    await olga.fill({ People });
    await expect(olga.field("How the list is read").locator("td").first()).toHaveText("Jörg");
    await olga.press("Send the invitations");
    await guest.go((await awaitMail("no@setup.example", /^Invitation/)).link);
    await guest.press("Decline");
    await guest.sees("You have declined");
    await olga.press("Remind Jörg Kal");
    await guest.go((await awaitMail(guest.email, /^Reminder/)).link);
    await guest.press("Accept");
    await guest.page.waitForURL(`**/c/${slug}/me`);
    await olga.go(`${manage}/team`);
    await olga.sees("Declined");
    await olga.confirm("Take the role Organizer from Olga Ortiz");
    await olga.sees("The last organizer cannot be removed.");
    await olga.press("Cancel");
    await olga.fill({ Affiliation: "universitat nord" });
    await expect(olga.page.locator("datalist option")).toHaveAttribute("value", "Universität Nordmeer");
  });

  await test.step("a mail that failed shows its cause, and is tried again", async () => {
    await expect(async () => {
      await olga.go(`${manage}/mail?status=failed`);
      expect(await olga.page.locator("main").textContent()).toContain("Mailbox full");
    }).toPass();
    await olga.page.getByText("Mailbox full").click();
    await olga.press("Try again");
    await awaitMail("full@setup.example", /^Invitation/);
  });

  await test.step("someone listed twice is found and merged", async () => {
    await olga.go(`${manage}/committees`);
    await inDialog("Add a member to Organizing committee", { "Given name": "Joerg", "Family name": "Kal" });
    await inDialog("Add a member to Organizing committee", { "Given name": "Zoe", "Family name": "Abad" });
    await olga.press("Move Zoe Abad up");
    await expect(olga.page.getByRole("button", { name: "Move Zoe Abad down" })).toBeEnabled();
    await guest.go(`/c/${slug}/committees`);
    await expect(guest.page.locator("main")).toContainText(/Zoe Abad.*Joerg Kal/);
    await guest.go(`/c/${slug}/people`);
    const formerPage = await guest.page.getByRole("link", { name: /Joerg/ }).getAttribute("href");
    await olga.go(manage);
    await olga.follow(/may be the same person/);
    await olga.follow("Compare");
    await olga.sees("What will move");
    const comparison = new URL(olga.page.url());
    await olga.go(comparison.pathname.replace("/merge", ""));
    await expect(olga.page.getByRole("link", { name: "Committee seats" })).toHaveAttribute(
      "href",
      `${manage}/committees`,
    );
    await expect(olga.page.getByRole("link", { name: /^Compare with/ })).toHaveText(["Compare with Joerg Kal"]);
    await olga.follow("Compare with Joerg Kal");
    await olga.page.waitForURL(comparison.href);
    await olga.sees("Committee seats");
    await olga.confirm("Merge");
    await olga.sees("No likely duplicates");
    await guest.go(`/c/${slug}/committees`);
    await expect(guest.page.locator("main").getByText("Jörg Kal")).toHaveCount(2);
    expect((await guest.page.request.get(formerPage, { maxRedirects: 0 })).status()).toBe(308);
    await guest.go(formerPage);
    await expect(guest.page.locator("h1")).toHaveText("Jörg Kal");
  });

  await test.step("mail to a group is previewed, and waits for approval", async () => {
    await olga.go(`${manage}/people`);
    await olga.tick("Tick Kal, Jörg");
    await olga.follow("Write to the ticked people (1)");
    await olga.fill({ Subject: "Welcome, {nmae}" });
    await olga.tick("All reviewers");
    await olga.page.waitForURL(/to=reviewers/);
    await olga.sees("1 recipient.");
    await olga.press("Preview");
    await olga.sees("{nmae} is not a placeholder");
    await olga.fill({ Subject: "Welcome, {name}" });
    await olga.press("Preview");
    await olga.sees("Welcome, Jörg Kal");
    await olga.press("Send me a test");
    await awaitMail(olga.email, /^Test: Welcome, Jörg Kal/);
    await olga.press("Put in the outbox");
    await olga.sees("1 mail waits");
    expect(mailTo(guest.email, /Welcome/)).toEqual([]);
    await olga.confirm("Approve all");
    await guest.go((await awaitMail(guest.email, /Welcome, Jörg Kal/)).link);
    await guest.press("Unsubscribe");
    await guest.sees("You have unsubscribed.");
    await olga.follow("People");
    await olga.follow("Kal, Jörg");
    await olga.sees("Welcome, Jörg Kal");
    await olga.expectAccessible();
    expect(await olga.page.content()).not.toMatch(/token=\w/);
  });

  await test.step("the log is searched, and an edited template reaches the next edition", async () => {
    await olga.go(`${manage}/log`);
    await olga.fill({ "Person, action or thing": "merged" });
    await olga.press("Search");
    await expect(olga.page.locator("tbody tr")).toHaveText([/Merged Joerg Kal → Jörg Kal/]);
    await olga.go(`${manage}/mail/templates`);
    await olga.field("7 days before").uncheck();
    await olga.press("Save");
    await olga.sees("Saved.");
    await olga.go(`${manage}/mail/templates`);
    await olga.follow("Invitation to a role");
    await olga.fill({ Subject: "Join {conference}" });
    await olga.press("Save");
    await olga.sees("Saved.");
    await olga.go(`${manage}/settings/next`);
    await olga.press("Start the next edition");
    await olga.page.waitForURL("**/organized-workshop-2100/manage");
    await olga.go("/c/organized-workshop-2100/manage/mail/templates");
    await olga.sees("Join {conference}");
    await expect(olga.field("7 days before")).not.toBeChecked();
  });

  await test.step("the archived edition stays public, and is locked", async () => {
    await olga.go(`${manage}/settings`);
    await olga.field("Archived").check();
    await olga.press("Save");
    await olga.sees("Saved.");
    await guest.go(`/c/${slug}`);
    await guest.sees("This is the archive of a past conference.");
    await expect(guest.page.getByText("Submit an abstract")).toHaveCount(0);
    await olga.go(`${manage}/committees`);
    await olga.press("Move Zoe Abad down");
    await olga.sees("This conference is archived");
  });
});
