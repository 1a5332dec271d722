// A table belongs to the feature in whose schema file it stands, and only that feature writes it.

import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { featureOf, sourcesIn } from "./sources";

/** Restoring a bundle or a backup writes every table. */
const RESTORING = /^lib\/(workflows\/exchange\/(bundle\/import|records\/(write|load))\.ts|platform\/backup\/)/;

const MODELS = readdirSync("prisma/schema").flatMap((file) =>
  [...readFileSync(`prisma/schema/${file}`, "utf8").matchAll(/^model (\w+) \{(.*?)^\}/gms)].map(([, name, body]) => ({
    name,
    owner: file.replace(".prisma", ""),
    fields: [...body.matchAll(/^ +(\w+) +(\w+)/gm)].map(([, field, type]) => ({ field, type })),
  })),
);
const ownerOf = (table: string) => MODELS.find(({ name }) => name === table)?.owner;
const authorOf = (path: string) => featureOf(path) ?? path.split("/")[1];

/** The tables that a relation of this name can lead to. */
const targetsOf = (relation: string) =>
  MODELS.flatMap(({ fields }) => fields.filter(({ field }) => field === relation).map(({ type }) => type));

const WRITE = "(?:create|update|upsert|delete)(?:Many)?(?:AndReturn)?";

/** For each write in the text, the tables that it may mean. */
function writesIn(text: string): string[][] {
  const found = (pattern: string) => [...text.matchAll(new RegExp(pattern, "g"))].map(([, name]) => name);
  const direct = [
    ...found(`\\.(\\w+)\\s*\\.${WRITE}\\(`).map((name) => name[0].toUpperCase() + name.slice(1)),
    ...found(`(?:INSERT INTO|UPDATE|DELETE FROM|TRUNCATE)\\s+"(\\w+)"`),
    ...found(`insertRows\\(\\s*\\w+,\\s*"(\\w+)"`),
  ];
  const nested = found(`(\\w+):\\s*\\{\\s*(?:${WRITE}|connectOrCreate)\\s*[:,}]`);
  return [...direct.map((table) => [table]), ...nested.map(targetsOf)]
    .map((tables) => tables.filter(ownerOf))
    .filter((tables) => tables.length > 0);
}

test("each way of writing is recognised", () => {
  const text = `tx.review.updateMany({}); sql\`DELETE FROM "Person"\`; insertRows(tx, "Bid", rows);
    ({ data: { authors: { create: rows } } }); tx.review.findMany(); hash.update(line)`;
  expect(writesIn(text)).toEqual([["Review"], ["Person"], ["Bid"], ["Authorship"]]);
});

test("only its owner writes a table", () => {
  const strays = sourcesIn("lib", "app", "components")
    .filter(({ path }) => !RESTORING.test(path))
    .flatMap(({ path, text }) =>
      writesIn(text)
        .filter((tables) => !tables.some((table) => ownerOf(table) === authorOf(path)))
        .map((tables) => `${path} writes ${tables.join(" or ")}`),
    );
  expect(strays).toEqual([]);
});

test("only its owner says how merging and erasing a person treat a table", () => {
  const manifests = import.meta.glob("../../lib/features/*/manifest.ts", { eager: true });
  const rules = Object.entries(manifests).flatMap(([path, exported]) =>
    Object.values(exported).flatMap(({ personTables = {} }) =>
      Object.keys(personTables).map((table) => ({ table, feature: path.split("/").at(-2) })),
    ),
  );
  expect(rules).not.toEqual([]);
  expect(rules.filter(({ table, feature }) => ownerOf(table) !== feature)).toEqual([]);
});
