import type { Visitor } from "../support/visitor";

export async function assignReviewer(chair: Visitor, slug: string, number: number, name: string) {
  await chair.go(`/c/${slug}/manage/reviews/${number}`);
  await chair.press("Assign a reviewer");
  // The option may also name a bid or a possible conflict.
  const option = chair.field("Reviewer").locator("option", { hasText: name });
  await chair.choose("Reviewer", await option.getAttribute("value"));
  await chair.press("Assign");
  await chair.sees("The reviewer is assigned.");
}

export async function writeReview(reviewer: Visitor, title: RegExp, comments: string) {
  await reviewer.go("/home");
  await reviewer.follow(/Write 1 review/);
  await reviewer.follow(title);
  await reviewer.tick("4 · Accept");
  await reviewer.tick("High");
  await reviewer.fill({ "Comments for the authors": comments });
  await reviewer.expectAccessible();
  await reviewer.press("Submit the review");
  await reviewer.sees("Your review is in.");
}

/** Ends with the authors' mail on its way. */
export async function acceptAndRelease(chair: Visitor, slug: string, number: number) {
  await chair.go(`/c/${slug}/manage/reviews/${number}`);
  await chair.tick("Accepted");
  await chair.press("Save the decision");
  await chair.sees("The authors do not know yet.");
  await chair.follow("Reviewing");
  await releaseAndSend(chair, "Release 1 decision");
}

export async function releaseAndSend(chair: Visitor, button: string) {
  await chair.confirm(button);
  await chair.sees("The decisions are released.");
  await chair.follow("Open the outbox");
  await chair.confirm("Approve all");
  await chair.sees(/(is|are) approved/);
}
