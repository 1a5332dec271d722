import { type Dirent, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, normalize } from "node:path";
import type { Command } from "commander";
import { say, translator } from "@/lib/core/i18n/translate";
import { plainLine } from "@/lib/core/markup/html";
import { type SourceFile, WANTED_FILES } from "@/lib/core/markup/import/project";
import { classOf, MANUSCRIPTS } from "@/lib/core/markup/import/read";
import { shortByline } from "@/lib/core/text/byline";
import { cleanLine } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import { describeNote } from "@/lib/features/submissions/schema/import-notes";
import { importManuscripts } from "@/lib/workflows/exchange/manuscripts/import";
import type { FileReport } from "@/lib/workflows/exchange/manuscripts/read";
import { withConference } from "./context";

const MAX_FOLDERS = 500;
const MAX_DEPTH = 3;

const sourceFile = (path: string): SourceFile => ({ path, read: () => readFileSync(path) });
const datedFile = (path: string): SourceFile => ({ ...sourceFile(path), modifiedAt: statSync(path).mtimeMs });

/** The files in a folder and, to `depth`, below it. Links and hidden files are not followed. */
function filesIn(folder: string, depth: number): string[] {
  const files: string[] = [];
  const queue = [{ folder, depth }];
  for (const next of queue) {
    for (const entry of entriesOf(next.folder, next.folder === folder)) {
      const path = join(next.folder, entry.name);
      if (entry.isFile()) files.push(path);
      else if (entry.isDirectory() && next.depth > 0 && queue.length < MAX_FOLDERS)
        queue.push({ folder: path, depth: next.depth - 1 });
    }
  }
  return files;
}

function entriesOf(folder: string, isNeeded: boolean): Dirent[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith("."));
    return entries.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  } catch (error) {
    if (isNeeded) throw error;
    return [];
  }
}

/** A folder stands for its files or, if it holds no manuscript itself, for what its folders stand for. */
function filesFor(folder: string, depth = MAX_DEPTH): string[] {
  const files = filesIn(folder, 0);
  if (depth === 0 || files.some((path) => MANUSCRIPTS.test(path))) return files;
  const folders = entriesOf(folder, true).filter((entry) => entry.isDirectory() && entry.name !== "__MACOSX");
  return [...files, ...folders.flatMap(({ name }) => filesFor(join(folder, name), depth - 1))];
}

/** The documents further down, which a folder does not stand for. */
function passedOver(folders: string[], given: string[]): string[] {
  return folders
    .flatMap((folder) => filesIn(folder, MAX_DEPTH))
    .filter((path) => MANUSCRIPTS.test(path) && !given.includes(path))
    .filter((path) => !/\.(tex|ltx)$/i.test(path) || !/^(standalone|subfiles)?$/.test(classOf(sourceFile(path)) ?? ""));
}

function showProgress(done: number, total: number): void {
  if (process.stderr.isTTY) process.stderr.write(`Reading ${done + 1} of ${total}\r`);
}

function printFile({ path, outcome, reason, number, paper, authors, bylineSource, notes }: FileReport): void {
  const print = (indent: number, text: string): void => console.log(" ".repeat(indent) + cleanLine(text));
  if (outcome !== "add" || !paper) {
    print(0, `${path}: ${outcome === "fail" ? "cannot be imported" : "skipped"}. ${reason ? say("en", reason) : ""}`);
    return;
  }
  print(0, `${path}: #${number} ${plainLine(paper.title)}`);
  const people = authors.map((author) =>
    [fullName(author), author.email, ...author.affiliations].filter(Boolean).join(" | "),
  );
  for (const line of people.length > 20 ? [shortByline(authors.map(fullName))] : people) print(4, line);
  for (const note of notes) {
    print(2, `- ${describeNote(note, translator("en"))}`);
    if (note.code === "guessedByline") for (const line of bylineSource.slice(0, 40)) print(4, `> ${line}`);
  }
}

export async function importManuscriptFiles(
  paths: string[],
  flags: { into?: string; dryRun?: boolean },
  command: Command,
): Promise<void> {
  const given = [
    ...new Set(paths.flatMap((path) => (statSync(path).isDirectory() ? filesFor(path) : normalize(path)))),
  ];
  const beside = [...new Set(given.map(dirname))]
    .flatMap((folder) => filesIn(folder, MAX_DEPTH))
    .filter((path) => WANTED_FILES.test(path));
  await withConference(command, flags.into ?? "", async (scope) => {
    const options = { dryRun: flags.dryRun, beside: beside.map(sourceFile), onProgress: showProgress };
    const { files, counts, isSound } = await importManuscripts(scope, given.map(datedFile), options);
    if (process.stderr.isTTY) process.stderr.clearLine(0);
    files.forEach(printFile);
    const unread = passedOver(
      paths.filter((path) => statSync(path).isDirectory()),
      given,
    );
    for (const path of unread) console.log(`${cleanLine(path)}: skipped. It is in a subfolder; name it to import it.`);
    const failed = files.filter(({ outcome }) => outcome === "fail").map(({ path }) => cleanLine(path));
    if (!isSound) throw new Error(`nothing was imported; correct or leave out ${failed.join(", ")}`);
    const noted = files.filter(({ outcome, notes }) => outcome === "add" && notes.length > 0).length;
    console.log(
      `${flags.dryRun ? "Would import" : "Imported"}: ${counts.add} added (${noted} with notes), ${counts.skip + unread.length} skipped`,
    );
  });
}
