import { addToTeam, createConference } from "./steps/conference";
import { releaseAndSend } from "./steps/reviews";
import { openCall, submitAbstract } from "./steps/submissions";
import { awaitMail, mailTo } from "./support/mail-server";
import { expect, PHONE, test, type Visitor } from "./support/visitor";

const slug = "blind-round";
const base = `/c/${slug}`;
const AUTHOR_MARKS = /Quixmark|Zorblat|Vexillum/i;
const REVIEWER_MARKS = /Refmark|Judgemark|Privatemark/i;

/** Keeps every page, payload and action reply that the visitor's browser gets from here on. */
function record(visitor: Visitor) {
  const bodies: Promise<string>[] = [];
  visitor.page.on("requestfinished", (request) => {
    if (!request.url().includes("/_next/static/"))
      bodies.push(
        request
          .response()
          .then((response) => response.text())
          .catch(() => ""),
      );
  });
  return async () => (await Promise.all(bodies)).join("\n");
}

/** Asks for each address as a page and as a payload, with searches and sorts. */
async function crawl(visitor: Visitor, number: number, ...more: string[]) {
  const own = [`submissions/${number}`, `review/${number}`, `manage/reviews/${number}`, `abstracts/${number}`];
  const paths = [
    ...own,
    ...more,
    ...["edit", "versions/1"].map((part) => `submissions/${number}/${part}`),
    ...["", "/bids", "/bids?show=bid", "/expertise", `/${number}/authors`].map((part) => `review${part}`),
    ...["", "?sort=-mean", "?show=rejected", "/assign"].map((part) => `manage/reviews${part}`),
    ...["me", "abstracts", "programme", "book.pdf", "manage", "manage/submissions", "manage/log"],
    ...["manage/mail", "manage/mail/outbox"],
  ];
  const texts = [];
  for (const address of ["/home", ...paths.map((path) => `${base}/${path}`)]) {
    for (const headers of [{}, { rsc: "1" }]) {
      const response = await visitor.page.request.get(address, { headers });
      expect(response.status(), address).toBeLessThan(500);
      texts.push(JSON.stringify(response.headers()), await response.text());
    }
  }
  return texts.join("\n");
}

const found = (text: string, marks: RegExp) => text.match(new RegExp(`.{0,80}(${marks.source}).{0,80}`, "i"))?.[0];

async function write(reviewer: Visitor, score: string, comments: string) {
  await reviewer.field(score).check();
  await reviewer.field("High").check();
  await reviewer.fill({ "Comments for the authors": comments, "Comments for the committee only": "Privatemark" });
  await reviewer.press("Submit the review");
  await reviewer.sees("Update the review");
}

test("a double-blind round runs from bids to decisions, and no marker reaches the wrong side", async ({ account }) => {
  const chair = await account("chair@chairs.example", "Carla Chair", { admin: true });
  const rita = await account("refmark@one.example", "Rita Refmark");
  const jon = await account("judgemark@two.example", "Jon Judgemark", PHONE);
  const author = await account("quixmark@vexillum.example", "Ana Quixmark");

  await test.step("the conference is set up, and two abstracts arrive", async () => {
    await createConference(chair, slug, "Blind Round");
    await chair.go(`${base}/manage/settings`);
    await chair.page.getByLabel(/^Double-blind/).check();
    await chair.page
      .locator("form", { has: chair.page.getByLabel(/^Double-blind/) })
      .getByRole("button", { name: /^Save/ })
      .click();
    await chair.sees("Saved.");
    await openCall(chair, slug);
    await addToTeam(chair, slug, rita, "Refmark", "Reviewer");
    await addToTeam(chair, slug, jon, "Judgemark", "Reviewer");
    const coAuthors = [{ "Given name": "Zoe", "Family name": "Zorblat" }];
    await submitAbstract(author, slug, { title: "Lighthouse location", body: "We place $p$ beacons.", coAuthors });
    await submitAbstract(author, slug, { title: "Ferry routing", body: "We route ferries." });
    // While the call is open, authors see the whole committee, to declare conflicts.
    await chair.go(`${base}/manage/submissions`);
    await chair.confirm("Close the call");
    await chair.sees("Open the call");
  });

  const [seenByRita, seenByJon] = [record(rita), record(jon)];

  await test.step("one reviewer bids by keyboard, best match first", async () => {
    await chair.go(`${base}/manage/reviews/settings`);
    await chair.confirm("Open bidding");
    await chair.sees("Close bidding");
    await chair.expectAccessible();
    await rita.go(`${base}/review/expertise`);
    await rita.fill({ "What you work on": "Routing of ferries" });
    await rita.press("Save");
    await rita.sees("Saved.");
    await rita.fill({ "Paste BibTeX, or titles and abstracts": "@article{a, title = {Routing of ferries}}" });
    await rita.press("Add publications");
    await rita.sees("One publication added.");
    await rita.go(`${base}/review/bids`);
    await expect(rita.page.getByRole("button", { name: "Ferry routing" })).toBeFocused();
    for (const key of ["y", "m", "Enter"]) await rita.page.keyboard.press(key);
    await rita.sees("beacons");
    await rita.expectAccessible();
    await rita.go(`${base}/review/bids`);
    await expect(rita.page.locator("main").getByRole("button", { pressed: true })).toHaveText(["Yes", "Maybe"]);
    await rita.go(`${base}/review/bids?q=Quix`);
    await rita.sees("Nothing matches");
  });

  await test.step("the chair meets a bottleneck, then applies a proposal", async () => {
    await chair.go(`${base}/manage/reviews/assign`);
    await chair.fill({ "Maximum per reviewer": "1" });
    await chair.press("Make a proposal");
    await chair.sees("who have reached their maximum (2 short)");
    await chair.expectAccessible();
    await chair.fill({ "Maximum per reviewer": "" });
    await chair.press("Make a proposal");
    await chair.sees("4 new reviews");
    await chair.sees(/Bid yes · expertise/);
    await chair.press("Apply the proposal");
    await chair.sees("You applied a proposal");
  });

  await test.step("a draft survives a lost connection, and others' reviews wait for one's own", async () => {
    await rita.go(`${base}/review`);
    await rita.follow("Next to review");
    await rita.field("Comments for the authors").waitFor();
    await rita.setOffline(true);
    await rita.fill({ "Comments for the authors": "Typed" });
    await rita.sees("The server could not be reached");
    // She is asked before she leaves, and finds her text again when she returns.
    rita.page.once("dialog", (dialog) => dialog.accept());
    await rita.page.goBack();
    await expect(rita.field("Comments for the authors")).toHaveCount(0);
    await rita.page.goForward();
    await expect(rita.field("Comments for the authors")).toHaveValue("Typed");
    await rita.setOffline(false);
    await rita.fill({ "Comments for the authors": "Typed offline" });
    await rita.sees("Draft saved");
    await rita.go(`${base}/review/1`);
    await expect(rita.field("Comments for the authors")).toHaveValue("Typed offline");
    await write(rita, "5 · Strong accept", "Convincing for $p = 1$.");
    await rita.fill({ Comment: "Please add a map." });
    await rita.field("Let the authors read it").check();
    await rita.press("Post");
    await rita.sees("Shared with the authors");
    await rita.expectAccessible();
    await rita.follow("Next to review");
    await rita.sees("We route ferries.");
    await write(rita, "2 · Reject", "Too thin.");

    expect(await crawl(jon, 1)).not.toContain("Convincing");
    for (const [number, score] of [
      [2, "1 · Strong reject"],
      [1, "3 · Borderline"],
    ] as const) {
      await jon.go(`${base}/review/${number}`);
      await write(jon, score, "Read with care.");
    }
    await jon.sees("Convincing");
    await jon.expectAccessible();
  });

  const seenByAuthor = record(author);

  await test.step("the author responds", async () => {
    await chair.go(`${base}/manage/reviews/settings`);
    await chair.confirm("Invite responses");
    await chair.sees("Close responses");
    await author.go(`${base}/submissions/1`);
    await author.follow("Respond to the reviews");
    await author.fill({ "Your response": "A map will follow." });
    await author.press("Send the response");
    await author.sees("The committee can now read your response.");
    await rita.go(`${base}/review/1`);
    await rita.sees("A map will follow.");
  });

  await test.step("the chair moves the cut line, decides and releases", async () => {
    await chair.go(`${base}/manage/reviews`);
    await expect(chair.page.getByRole("row", { name: /Lighthouse/ })).toContainText("Disputed");
    await chair.field("Cut line").press("End");
    await chair.sees("2 accepted");
    await chair.field("Cut line").press("ArrowLeft");
    await chair.expectAccessible();
    await chair.confirm("Decide by the line");
    await chair.sees("Release 2 decisions");
    await author.go(`${base}/submissions/1`);
    await expect(author.page.locator("main")).not.toContainText("Accepted");
    await releaseAndSend(chair, "Release 2 decisions");
    await author.go((await awaitMail(author.email, /Accepted: Lighthouse/)).link);
    await author.sees("Please add a map.");
  });

  await test.step("the markers stayed where they belong", async () => {
    const mails = (visitor: Visitor) => JSON.stringify(mailTo(visitor.email, /./));
    const forReviewers = [
      await seenByRita(),
      await seenByJon(),
      await crawl(rita, 1, "people", "committees"),
      await crawl(jon, 2),
      mails(rita),
    ].join();
    expect(forReviewers).toContain("beacons");
    expect(found(forReviewers, AUTHOR_MARKS)).toBeUndefined();
    const forAuthor = [await seenByAuthor(), await crawl(author, 1), mails(author)].join();
    expect(forAuthor).toContain("Convincing");
    expect(found(forAuthor, REVIEWER_MARKS)).toBeUndefined();
  });

  await test.step("made a chair, the author still sees their submissions as an author only", async () => {
    await addToTeam(chair, slug, author, "Quixmark", "Programme chair");
    await author.go(`${base}/manage/reviews`);
    await author.sees("2 submissions are hidden from you");
    expect(found(await crawl(author, 1), /Privatemark|Reviewed #|Refmark \(Reviewer/)).toBeUndefined();
    await author.go(`${base}/manage/reviews/reviewers`);
    await expect(author.page.getByRole("row", { name: /Refmark/ })).toContainText("0 / 0");
  });
});
