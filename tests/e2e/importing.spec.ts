import { readFileSync } from "node:fs";
import { sampleBundle } from "../workflows/exchange/sample-bundle";
import { expect, test } from "./support/visitor";

test("an organizer moves in from HotCRP, adds a committee from a spreadsheet, and downloads it", async ({
  account,
}) => {
  const olga = await account("olga@moving.example", "Olga Ortiz", { admin: true });
  const papers = [{ pid: 4, title: "Flows", authors: [{ first: "Ana", last: "Ruiz" }], options: { paper: 1 } }];
  await olga.go("/new/import");
  await olga
    .field("Files")
    .setInputFiles({ name: "data.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(papers)) });
  await olga.press("Preview");
  await olga.sees("The files do not say this.");
  for (const [name, value] of Object.entries({ name: "Moved In", startDate: "2099-04-01", endDate: "2099-04-02" }))
    await olga.page.locator(`input[name=${name}]`).fill(value);
  await olga.field("Time zone").selectOption("Europe/Madrid");
  await olga.press("Preview");
  await olga.sees("The field “options”: 1");
  await olga.expectAccessible();
  await olga.press("Create the conference");
  await olga.page.waitForURL("**/c/moved-in/manage");

  await olga.follow("Import");
  await olga.fill({ "Or paste the cells, with their headers": "Who\tPaís\nJörg von Müller\tAlemania" });
  await olga.press("Preview");
  await olga.sees("Choose the column that holds");
  await olga.field("Name").selectOption("Who");
  await olga.press("Preview again");
  await olga.sees("1 to add");
  await olga.expectAccessible();
  await olga.press("Import 1 row");
  await olga.sees("Imported: 1 added");

  await olga.page.waitForURL("**/manage/committees");
  const [download] = await Promise.all([olga.page.waitForEvent("download"), olga.follow("Download Committees as CSV")]);
  expect(readFileSync(await download.path(), "utf8")).toContain("Jörg,von Müller,,,DE,no");
});

test("an organizer moves a bundle in, and adds and changes submissions, bids and registrations", async ({
  account,
}) => {
  const olga = await account("olga@bundle.example", "Olga Ortiz", { admin: true });
  await olga.go("/new/import");
  await olga.field("Files").evaluate((input) => {
    const chosen = new DataTransfer();
    chosen.items.add(new File([new Uint8Array(30 << 20)], "huge.json"));
    input.files = chosen.files;
  });
  await olga.press("Preview");
  await olga.sees("This is more than 20 MB.");
  const buffer = Buffer.from(JSON.stringify(sampleBundle()));
  await olga.field("Files").setInputFiles({ name: "taller.json", mimeType: "application/json", buffer });
  await olga.page.locator("input[name=slug]").fill("bundled");
  await olga.press("Preview");
  await olga.sees("Taller de Optimización, from Plenum");
  await olga.press("Create the conference");
  await olga.page.waitForURL("**/c/bundled/manage");

  const add = async (kind, cells, previewed, done) => {
    await olga.go("/c/bundled/manage/import");
    await olga.field("What the list holds").selectOption(kind);
    await olga.field("File").setInputFiles({ name: "list.csv", mimeType: "text/csv", buffer: Buffer.from(cells) });
    await olga.press("Preview");
    await olga.sees(previewed);
    await olga.press("Import 1 row");
    await olga.sees(done);
    await olga.page.waitForURL((url) => !url.pathname.endsWith("/import"));
  };
  await add("submissions", "#,Title,Authors\n50,Flows,Ana Ruiz", "Flows", "1 added");
  await add("submissions", "Title,Authors,Track\nFlows,Ana Ruiz,Theory", "Changes: Track.", "1 changed");
  await add("bids", "Reviewer,Submission,Bid\nOlga Ortiz,50,yes", "Olga Ortiz, #50: yes", "1 added");
  await add("registrations", "Nombre;Dieta\nAna Ruiz;Vegana", "Ana Ruiz", "1 added");
  await olga.go("/c/bundled/manage/registrations");
  await olga.sees(/Ruiz/);
});
