import { strToU8, zipSync } from "fflate";
import { ARTICLE, wordFile } from "../core/markup/manuscripts";
import { pdfText } from "../support/pdf";
import { picture, signedPdf } from "../support/uploads";
import { createConference } from "./steps/conference";
import { openCall, submitAbstract } from "./steps/submissions";
import { awaitMail } from "./support/mail-server";
import { expect, PHONE, test } from "./support/visitor";

async function callFor(account, slug) {
  const organizer = await account(`organizer@${slug}.example`, "Olga Ortiz", { admin: true });
  await createConference(organizer, slug, `Workshop ${slug}`);
  await openCall(organizer, slug);
  return organizer;
}

const preview = (author) => author.page.getByRole("region", { name: "Preview" });

test("an author writes with a figure, table, equation and references, goes offline half-way, and loses nothing", async ({
  account,
}) => {
  const slug = "offline";
  await callFor(account, slug);
  const author = await account("wen@offline.example", "Wen Zhu");
  const { page } = author;
  const body = author.field("Abstract");
  const append = async (text) => {
    await body.press("Control+End");
    await page.keyboard.insertText(text);
  };

  await author.go(`/c/${slug}/submit`);
  await author.fill({ Title: "Tides and $p$ ferries", Abstract: "Ferries wait for $\\nosuch$ tides." });
  await author.press(/Abstract, line 1: The command \\nosuch is not known/);
  await page.keyboard.insertText("$k$");
  await expect(body).toHaveText("Ferries wait for $k$ tides.");
  await body.press("Control+End");
  await author.press("Figure");
  await author.field("Picture").setInputFiles({ name: "harbour.jpg", mimeType: "image/jpeg", buffer: await picture() });
  await author.fill({ "What it shows": "A blue sea", Caption: "The harbour." });
  await author.press("Insert the figure");
  await expect(preview(author).getByRole("img", { name: "A blue sea" })).toBeVisible();
  await author.sees("Draft saved.");

  await author.setOffline(true);
  await author.press("Table");
  await page.keyboard.insertText("Waiting times.");
  await append("\\begin{equation}\\label{w} w = t - a \\end{equation}\n\nBy \\eqref{w} and ");
  await author.fill({ References: "@book{weber, author={Weber, Alfred}, title={Standort}, year=1909}" });
  await author.field("Cite").selectOption("weber");
  await expect(preview(author)).toContainText("By (1) and [1]");
  await author.sees("You are offline. Your text is kept in this browser.");
  await author.press("Submit");
  await author.sees("could not be reached");
  const [typed, address] = [await body.innerText(), page.url()];

  // The laptop is shut while offline, and opened again later.
  await page.goto("about:blank");
  await author.setOffline(false);
  await author.go(address);
  await author.sees("was restored from this browser");
  await expect(body).toHaveText(typed, { useInnerText: true });
  await author.expectAccessible();

  await author.press("See my page in the book");
  const download = page.waitForEvent("download");
  await author.follow("Download the PDF");
  const printed = await pdfText(Buffer.concat(await (await (await download).createReadStream()).toArray()));
  await author.press("Close");

  await page.context().clearCookies();
  await append(" we are done.");
  await author.sees("You are no longer signed in.");
  await author.go("/sign-in");
  await author.fill({ "Mail address": author.email });
  await author.press("Mail me a sign-in link");
  await author.go((await awaitMail(author.email, /sign-in link/, 1)).link);
  await author.press("Continue");
  await page.waitForURL("**/home");
  await author.go(address);
  await author.press("Submit");
  await page.waitForURL(/submissions\/1$/);
  await author.sees("we are done.");
  const shown = await page.locator("article").textContent();
  for (const part of ["The harbour.", "Waiting times.", "By (1) and [1]", "Alfred Weber. Standort. 1909."]) {
    expect(shown).toContain(part);
    expect(printed).toContain(part);
  }
  await awaitMail(author.email, /Received: Tides/);
});

test("two co-authors edit at once, and both texts are kept", async ({ account }) => {
  const slug = "together";
  await callFor(account, slug);
  const [wen, zoe] = [
    await account("wen@together.example", "Wen Zhu"),
    await account("zoe@together.example", "Zoe Abad", PHONE),
  ];
  await submitAbstract(wen, slug, {
    title: "Ferries",
    body: "They float.",
    coAuthors: [{ "Given name": "Zoe", "Family name": "Abad", "Mail address": zoe.email }],
  });
  for (const author of [wen, zoe]) await author.go(`/c/${slug}/submissions/1/edit`);

  await wen.fill({ Abstract: "They sail.", Keywords: "boats" });
  await wen.sees("kept, but not sent yet");
  await zoe.fill({ Abstract: "They sink." });
  await expect(zoe.page.getByRole("dialog")).toContainText("Wen Zhu changed this");
  await expect(zoe.page.locator("del")).toHaveText("sail");
  await zoe.expectAccessible();
  await zoe.press("Keep mine");
  await expect(zoe.field("Keywords")).toHaveValue("boats");
  await zoe.press("Save the changes");
  await zoe.follow(/Version 2/);
  await expect(zoe.page.locator("ins").first()).toHaveText("sink");
  await zoe.expectAccessible();

  await wen.go(`/c/${slug}/submissions/1/edit`);
  await wen.page.getByText("1 spare copy").click();
  await wen.press("Restore");
  await expect(wen.field("Abstract")).toHaveText("They sail.");
});

test("an organizer shapes the form, an author starts from TeX, and the table finds it", async ({ account }) => {
  const slug = "shaped";
  const organizer = await callFor(account, slug);
  await organizer.follow("Form");
  await organizer.field("Required").first().check();
  await organizer.press("Save");
  await organizer.sees("Saved.");
  await organizer.press("Add a question");
  const dialog = organizer.page.getByRole("dialog");
  await organizer.field("Kind of answer").selectOption("choice");
  await organizer.fill({ Question: "Career stage", "Options, one per line": "Student\nStaff" });
  await organizer.field("Required", dialog).check();
  await dialog.getByRole("button", { name: "Save" }).click();
  await organizer.sees("One of several options · Organizers and chairs · Required");
  await organizer.expectAccessible();

  const author = await account("ana@shaped.example", "Ana Muñoz");
  await author.go(`/c/${slug}/submit`);
  await author.press("Start from a .tex or .docx file");
  await author.field("Files").setInputFiles({ name: "talk.tex", mimeType: "text/x-tex", buffer: Buffer.from(ARTICLE) });
  await author.press("Fill in the form");
  await author.sees("A drawing made in TeX was left out.");
  await author.page.keyboard.press("Control+z");
  await author.sees("The import was undone.");
  await expect(author.field("Title")).toHaveValue("");
  await expect(author.page.getByText(/\d+ spare cop/)).toHaveCount(0);
  await author.press("Start from a .tex or .docx file");
  await author.field("Files").setInputFiles({ name: "talk.tex", mimeType: "text/x-tex", buffer: Buffer.from(ARTICLE) });
  await author.press("Fill in the form");
  await expect(preview(author)).toContainText("Jean-Luc de la Tour");
  await author.press("Submit");
  await expect(author.page.getByText("This is required.")).toHaveCount(2);
  await author.field("Career stage").selectOption("Student");
  await author
    .field("Paper (PDF)")
    .setInputFiles({ name: "medians.pdf", mimeType: "application/pdf", buffer: Buffer.from(await signedPdf("Ana")) });
  await author.sees("medians.pdf");
  await author.press("Submit");
  await author.page.waitForURL(/submissions\/1$/);
  await author.sees("Student");
  await author.expectAccessible();

  await organizer.go(`/c/${slug}/manage/submissions`);
  await organizer.fill({ "Search titles, texts and authors": "munoz" });
  await organizer.press("Search");
  await organizer.page.waitForURL(/q=munoz/);
  await organizer.field("Select #1").check();
  await organizer.fill({ Tag: "prize" });
  await organizer.expectAccessible();
  await organizer.press("Apply");
  await organizer.follow("prize");
  await organizer.sees("1 submission");
  expect(
    (await (await organizer.page.request.get(`/c/${slug}/manage/submissions/files.zip`)).body()).includes(
      "0001/paper-1-medians.pdf",
    ),
  ).toBe(true);
});

test("a whole TeX file pasted as the text is taken apart, and a fault that is sent in is pointed out", async ({
  account,
}) => {
  await callFor(account, "pasted");
  const author = await account("eve@pasted.example", "Eve Late");
  await author.go("/c/pasted/submit");
  await author.fill({
    Keywords: "ferries",
    Abstract:
      "\\documentclass{article}\n\\title{Tides}\n\\begin{document}\nWe wait for $\\nosuch$. % really?\n\\end{document}",
  });
  await author.press("Fill in the form from it");
  await expect(author.field("Title")).toHaveValue("Tides");
  await expect(author.field("Abstract")).toHaveText("We wait for $\\nosuch$.");
  await expect(author.field("Keywords")).toHaveValue("ferries");
  await author.press("Submit");
  await author.sees("1 place in this abstract needs another look");
});

test("the editor completes, underlines, takes pastes from Word and pictures, and its preview scrolls along", async ({
  account,
}) => {
  await callFor(account, "editing");
  const author = await account("ida@editing.example", "Ida Vega");
  const { page } = author;
  await author.go("/c/editing/submit");
  const body = author.field("Abstract");
  const pick = (name) => page.getByRole("option", { name }).click();
  const paste = (data) =>
    body.evaluate((editor, { file, ...texts }) => {
      const clipboardData = new DataTransfer();
      for (const [type, text] of Object.entries(texts)) clipboardData.setData(type, text);
      if (file) clipboardData.items.add(new File([file], "image.svg", { type: "image/svg+xml" }));
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, data);

  await author.press("Start from a .tex or .docx file");
  await author
    .field("Files")
    .setInputFiles({ name: "talk.docx", mimeType: "", buffer: Buffer.from(wordFile(await picture())) });
  await author.press("Fill in the form");
  const check = page.getByRole("group", { name: "Check the title and the authors" });
  await expect(check).toContainText(/Zoe Abad\[1\].*Read as.*Abad zabad@example.org/s);
  await author.expectAccessible();
  await author.press("They are right");
  await expect(check).toBeHidden();

  // A second file leaves nothing of the first in the form, and its notes outlast the page.
  await author.press("Start from a .tex or .docx file");
  const bare = (word) =>
    strToU8(
      `\\documentclass{article}\\begin{document}This ${word} has only its text, and nothing else.\\end{document}`,
    );
  const project = Buffer.from(zipSync({ "main.tex": bare("paper"), "short.tex": bare("summary") }));
  await author.field("Files").setInputFiles({ name: "bare.zip", mimeType: "", buffer: project });
  await author.press("Fill in the form");
  await author.press("Read short.tex instead");
  await expect(preview(author)).toContainText("This summary has only");
  await expect(preview(author)).not.toContainText(/Ferries|Abad/);
  await page.getByText(/2 spare copies/i).click();
  await page.getByRole("listitem").filter({ hasText: "Ferries" }).getByRole("button").click();
  await expect(preview(author)).toContainText("Abad");
  await page.reload();
  await author.sees("notes from the import of bare.zip");

  await author.fill({ Title: "Pebbles", References: "[weber] A. Weber. Standort. 1909.", Abstract: "" });
  await body.pressSequentially("\\begin{lem");
  await pick("lemma");
  await page.keyboard.insertText("\\label{round} $\\ce{CO2}$ is $\\nosuch$, see ");
  await body.pressSequentially("\\citet{w");
  await pick(/weber/);
  await body.pressSequentially(" and \\cref{r");
  await expect(page.getByRole("option", { name: "round" })).toBeVisible();
  await author.expectAccessible();
  await pick("round");
  await expect(preview(author)).toContainText(/Lemma\s1\..*see Weber\s\[1\] and Lemma\s1/);
  await expect(page.locator(".cm-lintRange-error").first()).toBeVisible();
  expect((await page.locator(".cm-lintRange-error").allInnerTexts()).join("")).toBe("$\\nosuch$");
  await expect(page.locator(".cm-matchingBracket")).toHaveCount(2);

  await body.press("Control+End");
  const html = "<p class=MsoNormal>10 m<sup>2</sup> of <i>flint</i></p><p class=MsoNormal>Second.</p>";
  await paste({ "text/html": html, "text/plain": "10 m2 of flint\nSecond." });
  await expect(preview(author).locator("em", { hasText: "flint" })).toBeVisible();
  await paste({
    file: '<svg xmlns="http://www.w3.org/2000/svg" width="80" height="40"><circle cx="40" cy="20" r="18"/></svg>',
  });
  await author.fill({ "What it shows": "A round pebble" });
  await author.press("Insert the figure");
  const figure = preview(author).getByRole("img", { name: "A round pebble" });
  await expect.poll(() => figure.evaluate((image) => image.naturalWidth)).toBe(80);

  await page.keyboard.insertText(`${"Some more words about pebbles.\n\n".repeat(80)}The very last words.`);
  await expect(preview(author).getByText("The very last words.")).toBeInViewport();
  await page.locator(".cm-scroller").evaluate((scroller) => scroller.scrollTo(0, 0));
  await expect(preview(author).getByRole("heading", { name: "Pebbles" })).toBeInViewport();
  await page.setViewportSize(PHONE.viewport);
  await author.expectAccessible();
});
