import type { Visitor } from "../support/visitor";

export async function addBlock(organizer: Visitor, fields: Record<string, string>, kind = "Session") {
  await organizer.press("Add a session or break");
  await organizer.choose("Kind", kind);
  await organizer.fill(fields);
  await organizer.press("Save");
}

export async function publish(organizer: Visitor) {
  await organizer.follow("Publish and print");
  await organizer.press("Publish the programme");
  await organizer.sees("The programme is published.");
}

/** Puts the first unscheduled talk into a new session at 10:00, and publishes. */
export async function scheduleAndPublish(organizer: Visitor, slug: string, session: string) {
  await organizer.go(`/c/${slug}/manage/programme`);
  await addBlock(organizer, { Title: session, Start: "10:00", End: "11:00" });
  await organizer.activate(organizer.page.getByRole("region", { name: "Unscheduled" }).getByRole("button").first());
  await organizer.press("Move");
  await organizer.sees("Draft saved");
  await organizer.expectAccessible();
  await publish(organizer);
}
