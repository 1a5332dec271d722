import { readFileSync } from "node:fs";
import { ARTICLE, wordFile } from "../core/markup/manuscripts";
import { picture } from "../support/uploads";
import { sampleBundle } from "../workflows/exchange/sample-bundle";
import { createConference } from "./steps/conference";
import { expect, test } from "./support/visitor";

test("an organizer moves in from HotCRP, adds a committee from a spreadsheet, and downloads it", async ({
  account,
}) => {
  const olga = await account("olga@moving.example", "Olga Ortiz", { admin: true });
  const paper = { pid: 4, title: "Flows", authors: [{ first: "Ana", last: "Ruiz" }], boardNumber: 1 };
  const papers = [paper, { ...paper, pid: 5, title: "" }];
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
  await olga.sees("The field “board number” of 1 submission");
  await olga.sees("1 entry cannot be imported.");
  await olga.expectAccessible();
  await olga.press("Create the conference without 1 entry");
  await olga.sees("Once corrected, its submissions can be added");
  const [rest] = await Promise.all([
    olga.page.waitForEvent("download"),
    olga.press("Download the 1 row with problems"),
  ]);
  expect(rest.suggestedFilename()).toBe("rows-to-correct.xlsx");
  await olga.follow("Open the conference");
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
    await olga.field("What to import").selectOption(kind);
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

  await olga.go("/c/bundled/manage/import");
  await olga.field("What to import").selectOption("submissions");
  const list =
    'Title,Authors,Status,Shoe size\nCuts,"García López, Ana",Great,38\nTrees,"Reed, Tom",Awaiting review,\n#REF!,"Wu, Cy",,';
  await olga.fill({ "Or paste the cells, with their headers": list });
  await olga.press("Preview");
  await olga.sees("“Great” is not known.");
  await olga.sees(/The column “Shoe size”/);
  await olga.field("“Great” (1)").selectOption("accepted");
  await olga.press("Preview again");
  await olga.sees("Read as: García López, Ana");
  await olga.expectAccessible();
  await olga.press("Import only the 2 good rows");
  await olga.sees("1 row was not imported.");
  const [rest] = await Promise.all([
    olga.page.waitForEvent("download"),
    olga.press("Download the 1 row with problems"),
  ]);
  expect(rest.suggestedFilename()).toMatch(/\.xlsx$/);

  await add(
    "programme",
    "Day,Time,Room,Session,Talks\nDay 1,7:00–7:30,Attic,Early birds,Cuts",
    "Early birds",
    "1 added",
  );
  const [sheet] = await Promise.all([
    olga.page.waitForEvent("download"),
    olga.follow("Download Draft programme as CSV"),
  ]);
  expect(readFileSync(await sheet.path(), "utf8")).toMatch(/07:00,07:30,Attic,.*Early birds,.*Cuts/);
});

test("abstracts that came by mail are previewed with their notes, and imported", async ({ account }) => {
  const olga = await account("olga@mailed.example", "Olga Ortiz", { admin: true });
  await createConference(olga, "mailed", "Mailed abstracts");
  await olga.go("/c/mailed/manage/import");
  await olga.field("What to import").selectOption("manuscripts");
  const files = {
    "medians.tex": ARTICLE,
    "ferries.docx": wordFile(await picture()),
    "bare.tex": "Only $\\ce{H2O}$ is in this one, and not much more.",
  };
  await olga
    .field("Files")
    .setInputFiles(
      Object.entries(files).map(([name, content]) => ({ name, mimeType: "", buffer: Buffer.from(content) })),
    );
  await olga.press("Preview");
  await olga.sees("3 to add, 0 to skip.");
  const card = (name) => olga.page.getByRole("group", { name });
  await expect(card("bare.tex")).toContainText(/No title \(bare.tex\).*No authors were found\./s);
  await expect(card("bare.tex")).not.toContainText("is not known");
  await card("ferries.docx").getByText("Show the text").click();
  await expect(card("ferries.docx").getByRole("img", { name: "A harbour" })).toBeVisible();
  await olga.expectAccessible();
  await olga.press("Import 3 abstracts");
  await olga.sees("Imported: 3 added, 0 skipped.");
  await olga.go(await card("bare.tex").getByRole("link").getAttribute("href"));
  await olga.sees("is in this one");
});
