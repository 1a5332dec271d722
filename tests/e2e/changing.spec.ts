import { createConference } from "./steps/conference";
import { scheduleAndPublish } from "./steps/programme";
import { openCall, submitAbstract } from "./steps/submissions";
import { awaitMail, mailTo } from "./support/mail-server";
import { expect, test } from "./support/visitor";

test("people change their minds, and the rest follows", async ({ account, visitor }) => {
  const slug = "changing";
  const [site, manage] = [`/c/${slug}`, `/c/${slug}/manage`];
  const olga = await account("olga@changing.example", "Olga Ortiz", { admin: true });
  const ana = await account("ana@changing.example", "Ana Alba");
  const guest = await visitor("rey@changing.example");
  await createConference(olga, slug, "Changing Workshop");
  await openCall(olga, slug);
  await submitAbstract(ana, slug, { title: "On ferries", body: "They float." });

  await test.step("one Save saves all the rules, and leaving without it asks first", async () => {
    await olga.go(`${manage}/registrations/settings`);
    await olga.fill({ Seats: "40", "Signed by": "Olga Ortiz" });
    const questions = [];
    const stay = (dialog) => questions.push(dialog.message()) && dialog.dismiss();
    olga.page.on("dialog", stay);
    await olga.follow("Overview");
    await olga.press("Save");
    await olga.sees("Saved.");
    await olga.page.reload();
    olga.page.off("dialog", stay);
    expect(questions).toEqual([expect.stringContaining("not saved")]);
    await expect(olga.field("Seats")).toHaveValue("40");
    await expect(olga.field("Signed by")).toHaveValue("Olga Ortiz");
  });

  await test.step("an invitation leads straight in", async () => {
    await olga.go(`${manage}/team`);
    await olga.fill({ "Family name": "Rey", "Mail address": guest.email });
    await olga.press("Send an invitation");
    const { link } = await awaitMail(guest.email, /^Invitation/);
    await olga.go(`${manage}/reviews/assign`);
    await olga.sees("1 person has not yet answered");
    await guest.go(link);
    await guest.sees("Show my name and affiliation on the public site");
    await guest.press("Accept");
    await guest.page.waitForURL(`**${site}/me`);
    await guest.go(`${site}/review`);
    await expect(guest.page.locator("[data-refusal]")).toHaveCount(0);
    await guest.go("/account/security");
    await guest.sees("signed you in to one conference only");
  });

  await test.step("a rejection is corrected on its own page", async () => {
    await olga.go(`${manage}/reviews/1`);
    for (const [decision, button] of [
      ["Rejected", "Release this decision"],
      ["Accepted", "Release the correction"],
    ]) {
      await olga.tick(decision);
      await olga.press("Save the decision");
      await olga.confirm(button);
      await olga.sees(`The released decision is: ${decision}`);
    }
    await olga.follow("Open the outbox");
    await olga.confirm("Approve all");
    await awaitMail(ana.email, /^Correction. Accepted/);
    expect(mailTo(ana.email, /Rejected/)).toEqual([]);
  });

  await test.step("an edit waits for approval", async () => {
    await olga.go(`${manage}/submissions/form`);
    await olga.tick("Edits after acceptance wait for approval");
    await olga.press("Save");
    await olga.sees("Saved.");
    await ana.go(`${site}/submissions/1/edit`);
    await ana.fill({ Title: "On bridges" });
    await ana.press(/final version/);
    await ana.sees("wait for the organizers’ approval");
    await olga.go(`${site}/submissions/1`);
    await expect(olga.page.locator("ins")).toHaveText("bridges");
    await olga.expectAccessible();
    await olga.press("Approve the changes");
    await olga.sees("The changes are approved");
  });

  await test.step("the conference moves by a week", async () => {
    await scheduleAndPublish(olga, slug, "Boats");
    await olga.go(`${manage}/settings`);
    await olga.fill({ "First day": "2099-04-21", "Last day": "2099-04-22" });
    await olga.press("Save");
    await olga.sees("Nothing has changed yet.");
    await olga.expectAccessible();
    await olga.press("Change the dates");
    await olga.sees("The dates are changed. The programme is published.");
    await awaitMail(ana.email, /^New dates/);
    await guest.go(`${site}/programme`);
    await guest.sees("21 April");
  });

  await test.step("the speaker withdraws", async () => {
    await ana.go(`${site}/submissions/1`);
    await ana.confirm("Withdraw");
    await awaitMail(olga.email, /^Cancelled: Ana Alba/);
    await guest.go(`${site}/programme`);
    await guest.sees("Cancelled");
    await guest.expectAccessible();
    await guest.follow("On bridges");
    await guest.sees("This contribution has been cancelled");
  });
});
