import { pdfText } from "../support/pdf";
import { publishBook } from "./steps/book";
import { addToTeam, createConference } from "./steps/conference";
import { scheduleAndPublish } from "./steps/programme";
import { openRegistration, registerFor } from "./steps/registration";
import { acceptAndRelease, assignReviewer, writeReview } from "./steps/reviews";
import { openCall, submitAbstract } from "./steps/submissions";
import { awaitMail } from "./support/mail-server";
import { expect, PHONE, test } from "./support/visitor";

test("a workshop goes from its call to its certificates, each role with its own account and no mouse", async ({
  account,
  visitor,
}) => {
  const keys = { byKeyboard: true };
  const slug = "whole-job";
  const stranger = await visitor("", keys);
  const organizer = await account("olga@job.example", "Olga Ortiz", { ...keys, admin: true });
  const chair = await account("carl@job.example", "Carl Chen", keys);
  const reviewer = await account("rita@job.example", "Rita Rossi", keys);
  const author = await account("wen@job.example", "Wen Zhu", keys);
  const attendee = await account("ada@job.example", "Ada Attendee", { ...keys, ...PHONE });
  const desk = await account("dan@job.example", "Dan Diaz", keys);

  await test.step("the organizer creates it and opens the call", async () => {
    await createConference(organizer, slug, "Workshop on Whole Jobs");
    await organizer.expectAccessible();
    await stranger.isRefused(`/c/${slug}`, 404);
    await openCall(organizer, slug);
    await organizer.follow("Overview");
    await organizer.sees("No reviewer has been invited yet.");
    await addToTeam(organizer, slug, chair, "Chen", "Programme chair");
    await addToTeam(organizer, slug, reviewer, "Rossi", "Reviewer");
  });

  await test.step("an author submits with maths and co-authors", async () => {
    await submitAbstract(author, slug, {
      title: "Medians of $p$ lighthouses",
      body: "We minimise\n\n$$\\sum_{i=1}^n w_i d_i \\tag{1}$$\n\nover all coasts.",
      coAuthors: [
        { "Given name": "Zoe", "Family name": "Abad", "Mail address": "zoe@job.example" },
        { "Given name": "Íñigo", "Family name": "Moya" },
      ],
    });
    await author.sees("Wen Zhu, Zoe Abad, Íñigo Moya");
    await expect(author.page.locator(".equation .katex")).toBeVisible();
    await awaitMail("zoe@job.example", /Medians of p lighthouses/);
    await author.isRefused(`/c/${slug}/manage`, 403);
  });

  await test.step("it is reviewed and accepted", async () => {
    await assignReviewer(chair, slug, 1, "Rossi");
    await writeReview(reviewer, /Medians of/, "Convincing, even for $n = 1$.");
    await author.go(`/c/${slug}/submissions/1`);
    await expect(author.page.locator("main")).not.toContainText("Convincing");
    await acceptAndRelease(chair, slug, 1);
    await author.go((await awaitMail(author.email, /Accepted/)).link);
    await author.sees("Convincing");
    expect(await author.page.content()).not.toContain("Rossi");
  });

  await test.step("the programme is published", async () => {
    await scheduleAndPublish(organizer, slug, "Location");
    await stranger.go(`/c/${slug}/programme`);
    await stranger.sees("10:00–11:00");
    await expect(stranger.page.locator("main")).not.toContainText("Room");
    const slowPage = new Promise((held) => stranger.page.route("**/abstracts/1?*", held, { times: 1 }));
    await stranger.follow(/Medians of/);
    await expect(stranger.page.locator("html[data-loading]")).toBeAttached();
    await (await slowPage).continue();
    await expect(stranger.page.locator("html[data-loading]")).not.toBeAttached();
    await stranger.sees("over all coasts");
  });

  await test.step("an attendee registers from a phone", async () => {
    await organizer.follow("Overview");
    await organizer.sees("registration is not open");
    await expect(organizer.page.locator("main")).not.toContainText("No reviewer");
    await openRegistration(organizer, slug);
    await registerFor(attendee, slug);
    await organizer.go(`/c/${slug}/manage/registrations`);
    await organizer.sees("Ada Attendee");
    // With no fees, nobody meets money.
    await expect(organizer.page.locator("main")).not.toContainText(/Income|Bank statement|Balance/);
  });

  await test.step("the desk checks her in, and she gets her certificate", async () => {
    await addToTeam(organizer, slug, desk, "Diaz", "Registration desk");
    await desk.go(`/c/${slug}/manage`);
    await expect(desk.page.getByRole("navigation", { name: "Management" }).getByRole("link")).toHaveText([
      "Overview",
      "Registrations",
      "Check-in",
    ]);
    await desk.follow("Check-in");
    await desk.press("Check in");
    await desk.sees("1 of 1 have arrived.");
    await organizer.follow("Registrations");
    await organizer.follow("Badges and certificates");
    await organizer.press("Issue and mail");
    await attendee.go((await awaitMail(attendee.email, /certificates/)).link);
    await attendee.sees("This certificate is genuine.");
  });

  await test.step("anyone downloads the book", async () => {
    await publishBook(organizer, slug);
    await stranger.go(`/c/${slug}`);
    const address = await stranger.page
      .getByRole("link", { name: /Book of abstracts/ })
      .first()
      .getAttribute("href");
    const text = await pdfText(await (await stranger.page.request.get(address)).body());
    for (const part of ["Workshop on Whole Jobs", "Wen Zhu, Zoe Abad, Íñigo Moya", "∑", "(1)", "Abad, Zoe"])
      expect(text).toContain(part);
  });
});
