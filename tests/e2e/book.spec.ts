import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../support/cli";
import { pdfText } from "../support/pdf";
import { picture } from "../support/uploads";
import { sampleBundle } from "../workflows/exchange/sample-bundle";
import { cli, expect, PHONE, test } from "./support/visitor";

test("an editor shapes, proofs and publishes the book, and presents a speaker and the map", async ({
  account,
  visitor,
}) => {
  const file = join(scratchFolder(), "bundle.json");
  writeFileSync(file, JSON.stringify(sampleBundle()));
  expect(await cli("import", file, "--slug", "shaped-book")).toMatchObject({ code: 0 });
  const base = "/c/shaped-book";
  const editor = await account("book-editor@example.org", "Edda Setter", { admin: true });
  const { page } = editor;
  const dialog = page.getByRole("dialog");
  const saveDialog = async () => {
    await dialog.getByRole("button", { name: "Save" }).click();
    await expect(dialog).toBeHidden();
  };

  await editor.go(`${base}/manage/speakers`);
  await editor.press("Add a speaker");
  await editor.fill({ "Family name": "Guestworth", Biography: "Works on *ferries*." });
  await editor.field("Photo").setInputFiles({ name: "me.jpg", mimeType: "image/jpeg", buffer: await picture() });
  await saveDialog();

  await editor.go(`${base}/manage/map`);
  await page
    .getByRole("button", { name: /^Set coordinates/ })
    .first()
    .click();
  await editor.fill({ "Latitude and longitude": "36.5, -6.25" });
  await saveDialog();

  await editor.go(`${base}/manage/book/parts`);
  await editor.press("Add your own page");
  await dialog.locator("[name=title]").fill("With thanks");
  await dialog.locator("[name=body]").fill("To the ferrymen.");
  await saveDialog();
  await editor.expectAccessible();

  await editor.follow("Design");
  await page.getByLabel("Modern").check();
  await editor
    .field("Cover artwork")
    .setInputFiles({ name: "sea.jpg", mimeType: "image/jpeg", buffer: await picture() });
  await editor.press("Save");
  await expect(page.getByAltText("The present picture")).toBeVisible();

  await editor.press("Build the book");
  await expect(page.locator("canvas[data-drawn]")).toBeVisible({ timeout: 60_000 });
  await editor.sees("A Crossref deposit needs these settings");
  await editor.expectAccessible();
  await editor.confirm("Publish this edition");
  await editor.sees("The book is published.");

  const reader = await visitor("", { ...PHONE, colorScheme: "dark" });
  await reader.go(base);
  await reader.sees("Guestworth");
  await reader.expectAccessible();
  await reader.follow("Venue");
  await expect(reader.page.getByRole("link", { name: /^Directions/ }).first()).toHaveAttribute(
    "href",
    /36\.5%2C-6\.25/,
  );
  const text = await pdfText(await (await reader.page.request.get(`${base}/book.pdf`)).body());
  expect(text).toMatch(/Source Sans[\s\S]*To the ferrymen/);
});
