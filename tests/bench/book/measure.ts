import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setBook } from "@/lib/features/proceedings/queries/book/build";
import { loadBookContent } from "@/lib/features/proceedings/queries/book/content";
import { SYSTEM } from "@/lib/platform/access/actor";
import { enterConference } from "@/lib/platform/access/scope";
import { warmTypesetter } from "@/lib/platform/pdf/typeset";
import { withInstallation } from "@/lib/platform/runtime/installation";
import { importBundle } from "@/lib/workflows/exchange/bundle/import";
import { parseBundle } from "@/lib/workflows/exchange/bundle/read";
import { readCadiz } from "../../support/shared-data";
import { latexBook } from "./xelatex";

const proc = (pid, file) => {
  try {
    return readFileSync(`/proc/${pid}/${file}`, "utf8");
  } catch {
    return "";
  }
};
const typesetters = () =>
  proc(process.pid, `task/${process.pid}/children`)
    .split(" ")
    .filter((pid) => proc(pid, "cmdline").includes("typesetter"));
const total = (read) => [process.pid, ...typesetters()].reduce((sum, pid) => sum + read(pid), 0);
const cpu = () =>
  total((pid) =>
    proc(pid, "stat")
      .split(") ")
      .at(-1)
      .split(" ")
      .slice(11, 15)
      .reduce((sum, ticks) => sum + ticks / 100, 0),
  );
const memory = () => total((pid) => Number(/VmRSS:\s+(\d+)/.exec(proc(pid, "status"))?.[1] ?? 0) / 1024);

async function measure(name, work) {
  let peak = 0;
  const watch = setInterval(() => {
    peak = Math.max(peak, memory());
  }, 100);
  const [started, used] = [performance.now(), cpu()];
  const result = await work();
  const [wall, seconds] = [(performance.now() - started) / 1000, cpu() - used];
  clearInterval(watch);
  console.log(
    `${name}: ${wall.toFixed(2)} s wall, ${seconds.toFixed(2)} s CPU${peak ? `, ${result.pages} pages, ${Math.round(peak)} MiB` : ""}`,
  );
  return result;
}

/** Cádiz again and again, in 20 rooms. Each copy has its own people and paragraphs, so that no cache can help. */
function enlarged(content, count) {
  const abstracts = Array.from({ length: count }, (_, index) => {
    const row = content.abstracts[index % content.abstracts.length];
    const copy = Math.floor(index / content.abstracts.length);
    const authors = row.authors.map(({ person, printedName, ...author }) => ({
      ...author,
      printedName: `${printedName} ${copy}`,
      person: { ...person, id: `${person.id}-${copy}`, familyName: `${person.familyName} ${copy}` },
    }));
    return {
      ...row,
      authors,
      number: index + 1,
      title: `${row.title} ${copy}`,
      body: row.body.replace(/(?<=\p{L})\.$/gmu, ` ${copy}.`),
    };
  });
  const pattern = content.days[0].items.find(({ talks }) => talks.length === 5);
  const sessions = Array.from({ length: Math.ceil(count / 5) }, (_, index) => {
    const hour = 10 + 2 * (Math.floor(index / 20) % 4);
    const talks = abstracts
      .slice(index * 5, index * 5 + 5)
      .map(({ number, title }, place) => ({ ...pattern.talks[place], number, title }));
    return {
      ...pattern,
      talks,
      id: `${index}`,
      number: index + 1,
      date: `2019-02-${10 + Math.floor(index / 80)}`,
      start: `${hour}:00`,
      end: `${hour + 1}:40`,
      room: `Room ${index % 20}`,
    };
  });
  const days = [...new Set(sessions.map(({ date }) => date))].map((date) => ({
    date,
    items: sessions.filter((item) => item.date === date),
  }));
  return { ...content, abstracts, days };
}

const folder = mkdtempSync(join(tmpdir(), "plenum-bench-"));
const [cadiz, count] = [readCadiz(), Number(process.argv[2])];
warmTypesetter();
const content = await withInstallation({ data: join(folder, "data") }, async () => {
  const { slug } = await importBundle(SYSTEM, parseBundle(cadiz), {});
  return loadBookContent(await enterConference(SYSTEM, slug));
});
const isCadiz = count === cadiz.submissions.length;
const given = isCadiz ? content : enlarged(content, count);
const book = await measure(`${count} abstracts`, () => setBook(given));
if (process.env.BENCH_PDF) writeFileSync(process.env.BENCH_PDF, book.content);
if (isCadiz) {
  await measure("The same again, in a warm worker", () => setBook(given));
  if (spawnSync("xelatex", ["--version"]).error) console.log("xelatex is not installed, so there is no comparison");
  else await measure("XeLaTeX, two passes", latexBook(cadiz.submissions, folder));
}
rmSync(folder, { recursive: true, force: true });
