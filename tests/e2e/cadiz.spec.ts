import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { scratchFolder } from "../support/cli";
import { pdfText } from "../support/pdf";
import { CADIZ_FILE, hasSharedData, readCadiz } from "../support/shared-data";
import { cli, expect, PHONE, test } from "./support/visitor";

test.skip(!hasSharedData, "../shared/data is absent");

test("the imported Cádiz workshop has a whole site and a book", async ({ visitor }) => {
  test.slow();
  const cadiz = readCadiz();
  const base = "/c/locational-analysis-2019";
  expect(await cli("import", CADIZ_FILE, "--publish")).toMatchObject({ code: 0 });
  const reader = await visitor("", PHONE);
  const main = reader.page.locator("main");

  const expected = {
    "": [cadiz.conference.name, "30 January – 1 February 2019", "Cádiz, Spain", "Ivana Ljubic", "Segovia"],
    "/programme": [
      ...cadiz.programme.map(({ title }) => title),
      "16:45–18:25",
      "18:05",
      "M. Albareda-Sambola",
      "Restaurante Arsenio Manila",
    ],
    "/abstracts": cadiz.submissions.map(({ title }) => title.split("$")[0].trim()),
    "/people": cadiz.people.map(({ givenName, familyName }) => `${familyName}, ${givenName}`),
    "/committees": cadiz.committees.flatMap(({ name, members }) => [
      name,
      ...members.map(({ affiliation }) => affiliation),
    ]),
    "/venue": cadiz.places.flatMap(({ name, purpose }) => [name, purpose]),
    "/people/p-albareda-sambola": ["An exact algorithm for the Interval", "Exact algorithm for the Reliability"],
    "/abstracts/7": ["Preliminary results of the KS performance", "5376.81"],
  };
  for (const [path, texts] of Object.entries(expected)) {
    await reader.go(base + path);
    // Pages curl the quotation marks that were typed straight.
    const straight = (text) => text.replace(/[‘’]/g, "'").replace(/[“”]/g, '"');
    const shown = straight(await main.textContent());
    expect(texts.filter((text) => !shown.includes(straight(text)))).toEqual([]);
    expect(await reader.page.content()).not.toContain("@example.org");
    await reader.expectAccessible();
  }

  let formulas = 0;
  for (const [index, { authors }] of cadiz.submissions.entries()) {
    const html = await (await reader.page.request.get(`${base}/abstracts/${index + 1}`)).text();
    for (const { printedName } of authors) expect(html).toContain(`>${printedName}<`);
    expect(html).not.toMatch(/class="(broken|katex-error)"/);
    formulas += html.split('<span class="katex">').length - 1;
  }
  expect(formulas).toBe(204);

  const book = await reader.page.request.get(`${base}/book.pdf`);
  expect(book.headers()["content-type"]).toBe("application/pdf");
  expect(await pdfText(await book.body())).toContain("Author index");

  const head = (name) =>
    reader.page.locator(`head meta[name="${name}"], head meta[property="${name}"]`).first().getAttribute("content");
  expect([await head("citation_title"), await head("og:title")]).toEqual(Array(2).fill(cadiz.submissions[6].title));
  const data = JSON.parse(await reader.page.locator('script[type="application/ld+json"]').textContent());
  expect(data.author.map(({ name }) => name)).toEqual(
    cadiz.submissions[6].authors.map(({ printedName }) => printedName),
  );
  for (const [name, type] of [
    ["citation_pdf_url", "application/pdf"],
    ["og:image", "image/png"],
  ])
    expect((await reader.page.request.get(await head(name))).headers()["content-type"]).toBe(type);

  const plain = (await visitor("", { ...PHONE, javaScriptEnabled: false })).page;
  await plain.goto(`${base}/abstracts`);
  await plain.getByRole("searchbox").fill("ljubic covering");
  await plain.keyboard.press("Enter");
  await expect(plain.getByRole("status").first()).toHaveText("1 abstract matches.");

  const folder = scratchFolder();
  const archive = join(folder, "site.zip");
  expect(
    await cli(
      "export",
      cadiz.conference.slug,
      "--format",
      "site",
      "--address",
      "https://archive.example/2019/",
      "-o",
      archive,
    ),
  ).toMatchObject({ code: 0 });
  const files = unzipSync(readFileSync(archive));
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining([
      "book.pdf",
      "programme/index.html",
      "abstracts/42/abstract.pdf",
      "people/p-puerto/index.html",
    ]),
  );
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
    if (!path.endsWith(".html")) continue;
    const html = strFromU8(content);
    expect(html).not.toMatch(/<script(?! type="application\/ld)|<form|@example\.org|localhost|127\.0\.0\.1/);
    const links = [...html.matchAll(/ (?:href|src)="(?!https?:|#)([^"#]+)/g)].map(([, link]) =>
      posix.join(posix.dirname(path), link),
    );
    expect(links.filter((link) => !files[link])).toEqual([]);
  }
  await plain.goto(pathToFileURL(join(folder, "index.html")).href);
  await plain.getByRole("link", { name: "Ivana Ljubic" }).click();
  await expect(plain.getByRole("heading", { name: "Ivana Ljubic" })).toHaveCSS("font-family", /Source Serif/);
});
