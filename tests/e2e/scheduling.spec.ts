import { writeFileSync } from "node:fs";
import { addBlock, publish } from "./steps/programme";
import { cli, expect, PHONE, test } from "./support/visitor";

const slug = "three-days";
const base = `/c/${slug}`;
const THEMES = [
  "Hub location",
  "Vehicle routing",
  "Graph colouring",
  "Queueing networks",
  "Cutting planes",
  "Fair division",
];

/** 24 invented talks on six themes. Ana presents the first of two themes. */
function bundle() {
  const people = Array.from({ length: 24 }, (_, at) => ({
    ...{ id: `p${at}`, givenName: at === 0 ? "Ana" : "Speaker", familyName: `Number${at}` },
    ...{ email: `speaker${at}@three-days.example`, affiliation: "", country: null },
  }));
  const submissions = people.map((_, at) => ({
    ...{ id: `s${at}`, kind: "contributed", title: `${THEMES[at % 6]}, part ${at}.`, body: "Text." },
    authors: [{ person: `p${at === 1 ? 0 : at}`, printedName: "A. Speaker", affiliations: [] }],
  }));
  const conference = {
    slug,
    name: "Three Days",
    timeZone: "Europe/Madrid",
    startDate: "2099-04-14",
    endDate: "2099-04-16",
  };
  return { format: "conference-bundle", version: 1, conference, people, submissions };
}

/** Gives the distances from the top of the page at which the element has stood since this call. */
async function watchTop(element) {
  const tops = await element.evaluateHandle((node) => {
    const seen = new Set();
    const note = () => {
      if (node.isConnected) seen.add(Math.round(node.getBoundingClientRect().top + scrollY));
      requestAnimationFrame(note);
    };
    note();
    return seen;
  });
  return () => tops.evaluate((seen) => [...seen]);
}

test("three days are framed, scheduled, corrected by hand and released", async ({ account, visitor }, info) => {
  const organizer = await account("planner@three-days.example", "Pia Planner", { admin: true });
  const { page } = organizer;
  const talk = (part: number) => page.getByRole("button", { name: new RegExp(`part ${part}\\.`) });
  writeFileSync(info.outputPath("bundle.json"), JSON.stringify(bundle()));
  expect((await cli("import", info.outputPath("bundle.json"))).stderr).toBe("");

  await test.step("one day is framed and copied", async () => {
    await organizer.go(`${base}/manage/programme`);
    for (const Room of ["North", "South"]) {
      await organizer.press("Add a session or break");
      await organizer.fill({ Start: "10:00", End: "11:20" });
      await page.getByLabel(/^Room/).fill(Room);
      await organizer.press("Save");
    }
    await addBlock(organizer, { Title: "Coffee", Start: "11:20", End: "12:00" }, "Break");
    await organizer.press("Copy this day");
    await organizer.press("Copy");
    await organizer.sees("This is required.");
    for (const day of await page.getByRole("dialog").getByRole("checkbox").all()) await day.check();
    await organizer.press("Copy");
    await organizer.sees("6 items are copied.");
    await organizer.sees("Draft saved");
    await organizer.expectAccessible();
  });

  await test.step("a proposal is made and applied", async () => {
    await organizer.follow("Automatic");
    await organizer.press("Make a proposal");
    await expect(page.getByText("24 talks are newly scheduled")).toBeVisible({ timeout: 60_000 });
    await organizer.expectAccessible();
    await organizer.press("Apply to the draft");
    await organizer.follow("Open the editor");
    await organizer.sees("Every accepted talk is scheduled.");
    await organizer.sees("No warnings");
  });

  await test.step("a talk dragged into a clash is warned of, and undone", async () => {
    const showDayOf = async (part: number) => {
      for (const day of await page.getByRole("group", { name: "Day" }).getByRole("button").all())
        if (!(await talk(part).isVisible())) await day.click();
    };
    // Ana's second talk waits in the tray, to be dropped beside her first.
    await showDayOf(1);
    const gridTops = await watchTop(page.getByRole("region", { name: "The day by rooms" }));
    await talk(1).dragTo(page.getByRole("region", { name: "Unscheduled" }), { steps: 5 });
    await organizer.sees("Saving");
    await organizer.sees("Draft saved");
    // A grid that moves as a save ends takes the target from under a talk that is being dragged.
    expect(await gridTops()).toHaveLength(1);
    await showDayOf(0);
    const beside = page
      .getByRole("region", { name: "The day by rooms" })
      .getByRole("button", { name: /^10:00.*part (?!0\.)/ });
    await talk(1).dragTo(beside, { steps: 5 });
    await organizer.sees(/Ana Number0 is in “.*” at this time too/);
    await organizer.expectAccessible();
    await organizer.press("Undo");
    await page.keyboard.press("Control+z");
    await organizer.sees("Every accepted talk is scheduled.");
    await organizer.sees("No warnings");
    await organizer.sees("Draft saved");
  });

  await test.step("sessions are swapped, the rest of a day is shifted, and both are kept", async () => {
    const days = page.getByRole("group", { name: "Day" }).getByRole("button");
    const sessions = page.getByRole("article").filter({ hasText: /part \d+\./ });
    const talksIn = async (at: number) => (await sessions.nth(at).innerText()).match(/part \d+\./g);
    const talksOfDay = async () => [await talksIn(0), await talksIn(1)];
    await days.first().click();
    const [north, south] = await talksOfDay();

    await sessions.first().getByRole("button", { name: /^Edit/ }).click();
    await organizer.field("Swap time and room with").selectOption({ index: 1 });
    await organizer.press("Save");
    await expect.poll(talksOfDay).toEqual([south, north]);

    await expect(sessions.first()).toHaveAccessibleName(/North$/);

    await organizer.press("Shift the rest");
    await organizer.fill({ "Everything that starts from": "15:00", "By minutes": "30" });
    await organizer.press("Move");
    await organizer.sees("Nothing starts at or after this time.");
    await organizer.fill({ "Everything that starts from": "11:00" });
    await organizer.press("Move");
    await organizer.sees("1 item is moved.");
    await organizer.sees("Draft saved");

    await organizer.go(`${base}/manage/programme`);
    await expect(page.getByRole("article", { name: /Coffee, 11:50.12:30/ })).toBeVisible();
    await expect(page.getByRole("article", { name: /10:00.11:20/ })).toHaveCount(2);
    expect(await talksOfDay()).toEqual([south, north]);
  });

  const reader = await visitor("", PHONE);
  await test.step("the release is public, and a phone stars a talk without an account", async () => {
    await publish(organizer);
    for (const view of ["/overview", "/rooms", "/changes", ""]) {
      await reader.go(`${base}/programme${view}`);
      await reader.expectAccessible();
    }
    await reader.press("Star Fair division, part 5.");
    await reader.follow(/My agenda/);
    await expect(reader.page.getByRole("link", { name: /part \d+\./ })).toHaveText(["Fair division, part 5."]);
  });
});
