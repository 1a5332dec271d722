import { pdfText } from "../support/pdf";
import { CADIZ_FILE, hasSharedData, readCadiz } from "../support/shared-data";
import { cli, expect, PHONE, test } from "./support/visitor";

test.skip(!hasSharedData, "../shared/data is absent");

test("the imported Cádiz workshop has a whole site and a book", async ({ visitor }) => {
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
    const shown = await main.textContent();
    expect(texts.filter((text) => !shown.includes(text))).toEqual([]);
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
});
