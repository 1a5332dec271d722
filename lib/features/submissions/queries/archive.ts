import { fullName } from "@/lib/core/text/names";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Prisma } from "@/lib/platform/db/client";
import { safeFileName } from "@/lib/platform/files/response";
import { fileContent, loadFile } from "@/lib/platform/files/store";
import { type ZipEntry, zipStream } from "@/lib/platform/files/zip";
import { contentInclude, contentOf } from "../schema/stored-content";
import { filteredSubmissions } from "./table";

const BATCH = 50;

async function* entries(where: Prisma.SubmissionWhereInput): AsyncGenerator<ZipEntry> {
  for (let after = 0; ; ) {
    const rows = await db().submission.findMany({
      where: { AND: [where, { number: { gt: after } }] },
      include: contentInclude,
      orderBy: { number: "asc" },
      take: BATCH,
    });
    if (rows.length === 0) return;
    for (const row of rows) {
      const { title, authors, body, references, acknowledgement, files } = contentOf(row);
      const folder = String(row.number).padStart(4, "0");
      const byline = authors.map((author) => [fullName(author), ...author.affiliations].join(", ")).join("\n");
      yield {
        path: `${folder}/abstract.md`,
        content: Buffer.from(
          `${[`# ${title}`, byline, body, references, acknowledgement].filter(Boolean).join("\n\n")}\n`,
        ),
      };
      for (const [index, { id, purpose }] of files.entries()) {
        const { name, content } = await loadFile(
          await db().storedFile.findUniqueOrThrow({ where: { id }, select: fileContent }),
        );
        const dot = name.lastIndexOf(".");
        yield {
          path: `${folder}/${[purpose, index + 1, safeFileName(name.slice(0, dot).replaceAll(".", "-"))].filter(Boolean).join("-")}${name.slice(dot)}`,
          content,
        };
      }
      after = row.number;
    }
  }
}

/** A folder for each submission that the list's query matches, with its text and its current files. */
export function submissionArchive(scope: Scope, query: unknown): ReadableStream<Uint8Array> {
  return zipStream(entries(filteredSubmissions(scope, query)));
}
