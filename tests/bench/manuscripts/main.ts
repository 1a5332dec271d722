// Scores the import on real files: PLENUM_MANUSCRIPTS names a folder of sets, each a folder of manuscripts.
// A manuscript's folder holds its files and expected.json: { main, title, authors: [{ name, affiliations }] },
// with null for what the file lacks, and a telling phrase for each affiliation.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { plainLine } from "@/lib/core/markup/html";
import { Project } from "@/lib/core/markup/import/project";
import { readManuscript } from "@/lib/core/markup/import/read";
import { fold } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import { lostWords } from "./lost-words";

const root = process.env.PLENUM_MANUSCRIPTS;
const letters = (text) => fold(text).replace(/[^\p{L}\p{N}]/gu, "");
const foldersIn = (path) =>
  readdirSync(path, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? entry.name : []));

/** True or false for each thing that the file has. */
function score(folder) {
  const expected = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => ({ path, read: () => readFileSync(join(folder, path)) }));
  const project = new Project(
    files.find(({ path }) => path === expected.main),
    files,
  );
  const manuscript = readManuscript(project);
  const { title, authors } = manuscript;
  const lost = lostWords([project.main, ...[...project.used].filter(({ path }) => path.endsWith(".tex"))], manuscript);
  const names = (list) => list.map((author) => letters(author.name ?? fullName(author))).join();
  const isPlaced = ({ affiliations }, at) =>
    authors[at]?.affiliations.length === affiliations.length &&
    affiliations.every((phrase) => authors[at].affiliations.some((found) => letters(found).includes(letters(phrase))));
  return {
    format: expected.main.split(".").at(-1),
    title: expected.title && letters(plainLine(title)) === letters(expected.title),
    names: expected.authors && names(authors) === names(expected.authors),
    affiliations: expected.authors?.some(({ affiliations }) => affiliations.length > 0)
      ? expected.authors.every(isPlaced)
      : null,
    whole: lost.length === 0,
    found: {
      title,
      names: authors.map(fullName).join("; "),
      affiliations: authors
        .map(({ affiliations }) => affiliations.map((one) => one.slice(0, 70)).join(" + "))
        .join("; "),
      whole: lost.join(" "),
    },
  };
}

if (!root) console.log("Skipped: PLENUM_MANUSCRIPTS names no folder.");
else {
  const measures = ["title", "names", "affiliations", "whole"];
  console.log("| Set | Files | Title | Names | Affiliations | No word lost |\n|---|--:|--:|--:|--:|--:|");
  const misses = foldersIn(root).flatMap((set) => {
    const scores = foldersIn(join(root, set)).map((name) => ({ name, ...score(join(root, set, name)) }));
    for (const format of new Set(scores.map((one) => one.format))) {
      const some = scores.filter((one) => one.format === format);
      const share = (measure) =>
        `${some.filter((one) => one[measure]).length} of ${some.filter((one) => one[measure] !== null).length}`;
      console.log(`| ${set}, .${format} | ${some.length} | ${measures.map(share).join(" | ")} |`);
    }
    return scores.flatMap((one) =>
      measures.flatMap((measure) =>
        one[measure] === false ? `${set}/${one.name}: ${measure}: ${one.found[measure]}` : [],
      ),
    );
  });
  console.log(`\n${misses.join("\n")}`);
}
