import type { Visitor } from "../support/visitor";

/** Puts the first unscheduled talk into a new session at 10:00, and publishes. */
export async function scheduleAndPublish(organizer: Visitor, slug: string, session: string) {
  await organizer.go(`/c/${slug}/manage/programme`);
  await organizer.follow("Add a session or break");
  await organizer.fill({ Title: session, Start: "10:00", End: "11:00" });
  await organizer.press("Save the item");
  await organizer.press("Add the talk");
  await organizer.sees("No accepted talk is unscheduled.");
  await organizer.expectAccessible();
  await organizer.confirm("Publish the programme");
  await organizer.sees("The programme is published.");
}
