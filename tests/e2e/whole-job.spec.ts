import { pdfText } from "../support/pdf";
import { publishBook } from "./steps/book";
import { addToTeam, createConference } from "./steps/conference";
import { scheduleAndPublish } from "./steps/programme";
import { openRegistration, registerFor } from "./steps/registration";
import { acceptAndRelease, assignReviewer, writeReview } from "./steps/reviews";
import { openCall, submitAbstract } from "./steps/submissions";
import { awaitMail } from "./support/mail-server";
import { expect, PHONE, test } from "./support/visitor";

test("a workshop goes from its call to its book, each role with its own account", async ({ account, visitor }) => {
  const slug = "whole-job";
  const stranger = await visitor();
  const organizer = await account("olga@job.example", "Olga Ortiz", { admin: true });
  const chair = await account("carl@job.example", "Carl Chen");
  const reviewer = await account("rita@job.example", "Rita Rossi");
  const author = await account("wen@job.example", "Wen Zhu");

  await test.step("the organizer creates it and opens the call", async () => {
    await createConference(organizer, slug, "Workshop on Whole Jobs");
    await organizer.expectAccessible();
    expect((await stranger.go(`/c/${slug}`)).status()).toBe(404);
    await openCall(organizer, slug);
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
    expect((await author.go(`/c/${slug}/manage`)).status()).toBe(403);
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
    await stranger.follow(/Medians of/);
    await stranger.sees("over all coasts");
  });

  await test.step("an attendee registers from a phone", async () => {
    await openRegistration(organizer, slug);
    await registerFor(await account("ada@job.example", "Ada Attendee", PHONE), slug);
    await organizer.go(`/c/${slug}/manage/registrations`);
    await organizer.sees("Ada Attendee");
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
