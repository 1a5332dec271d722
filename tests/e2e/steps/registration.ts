import type { Visitor } from "../support/visitor";

export async function openRegistration(organizer: Visitor, slug: string) {
  await organizer.go(`/c/${slug}/manage/registrations`);
  await organizer.press("Open registration");
  await organizer.sees("Registration is open.");
}

export async function registerFor(attendee: Visitor, slug: string) {
  await attendee.go(`/c/${slug}`);
  await attendee.follow("Register");
  await attendee.fill({ "Diet and access needs": "Vegetarian" });
  await attendee.expectAccessible();
  await attendee.press("Register");
  await attendee.sees("You are registered.");
}
