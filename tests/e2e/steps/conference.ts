import type { Visitor } from "../support/visitor";

/** Ends on the first step of the guided set-up. */
export async function beginConference(organizer: Visitor, slug: string, name: string) {
  await organizer.go("/home");
  await organizer.follow("New conference");
  await organizer.fill({
    Name: name,
    "First day": "2099-04-14",
    "Last day": "2099-04-15",
    City: "Cádiz",
    "Web address": slug,
  });
  await organizer.choose("Time zone", "Europe/Madrid");
  await organizer.press("Create the conference");
  await organizer.page.waitForURL(`**/c/${slug}/manage/setup/topics`);
}

/** Ends on the overview of a draft with the defaults. */
export async function createConference(organizer: Visitor, slug: string, name: string) {
  await beginConference(organizer, slug, name);
  await organizer.go(`/c/${slug}/manage`);
}

/** Ends with the member holding the role. */
export async function addToTeam(organizer: Visitor, slug: string, member: Visitor, familyName: string, role: string) {
  await organizer.go(`/c/${slug}/manage/team`);
  await organizer.fill({ "Family name": familyName, "Mail address": member.email });
  await organizer.tick(role);
  await organizer.press("Add to the team");
  await organizer.sees(member.email);
}
