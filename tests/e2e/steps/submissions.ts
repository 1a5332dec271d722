import type { Visitor } from "../support/visitor";

export async function openCall(organizer: Visitor, slug: string) {
  await organizer.go(`/c/${slug}/manage/submissions`);
  await organizer.confirm("Open the call");
  await organizer.sees("The call for abstracts is open.");
}

export async function submitAbstract(author: Visitor, slug: string, { title, body, coAuthors = [] }) {
  await author.go(`/c/${slug}`);
  await author.follow("Submit an abstract");
  await author.fill({ Title: title, Abstract: body });
  for (const [index, details] of coAuthors.entries()) {
    await author.press("Add an author");
    await author.fill(details, author.page.getByRole("group", { name: `Author ${index + 2}` }));
  }
  await author.press("Submit");
  await author.sees("Your abstract is submitted.");
  await author.page.waitForURL(/submissions\/\d+$/);
}
