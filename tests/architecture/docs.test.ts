import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  "SECURITY.md",
  ...readdirSync("docs", { recursive: true }).map((name) => `docs/${name}`),
].filter((path) => path.endsWith(".md"));

test("every file and folder that the docs name exists", () => {
  const named = PAGES.flatMap((page) =>
    [
      ...readFileSync(page, "utf8").matchAll(/[` ]((?:tests|lib|bin|components|prisma)\/[a-z\d_/.-]*[a-z\d])(?=[` ])/g),
    ].map(([, path]) => ({ page, path })),
  );
  expect(named.length).toBeGreaterThan(30);
  expect(named.filter(({ path }) => !existsSync(path) && !existsSync(`${path}.test.ts`))).toEqual([]);
});
