import type { Visitor } from "../support/visitor";

export async function publishBook(organizer: Visitor, slug: string) {
  await organizer.go(`/c/${slug}/manage/book`);
  await organizer.press("Build the book");
  await organizer.confirm("Publish this edition");
  await organizer.sees("The book is published.");
}
