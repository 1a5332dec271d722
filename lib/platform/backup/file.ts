// A backup is gzipped JSON, an entry to a line. It is a stored format: entries may be added, and none may change.

import { createHash } from "node:crypto";
import { createReadStream, createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline as connectStreams } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { z } from "zod";

/** One row with a file of 200 MB, in hexadecimal. No line is held in memory beyond this. */
export const MAX_LINE_BYTES = 400 * 2 ** 20;
const MAX_HEADER_BYTES = 2 ** 20;
const NEWLINE = 10;

const header = z.object({
  format: z.literal("plenum-backup"),
  version: z.number(),
  createdAt: z.string(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })).min(1),
  /** Null when the operator keeps it, as PLENUM_SECRET. */
  secret: z.string().nullable(),
  secretHash: z.string(),
  isDemo: z.boolean(),
});

const job = z.object({
  task: z.string(),
  payload: z.string(),
  runAt: z.string(),
  maxAttempts: z.number(),
  key: z.string().nullable(),
});

const entry = z.union([
  z.object({ table: z.string(), columns: z.array(z.string()), rows: z.array(z.array(z.string().nullable())) }),
  z.object({ sequence: z.string(), value: z.string() }),
  z.object({ job }),
]);

export type Header = z.output<typeof header>;
export type Entry = z.output<typeof entry>;

/** Readable by its owner only, and read back before it gets its name. A failure leaves no file, and an earlier one of that name as it was. */
export async function writeBackupFile(path: string, head: Header, entries: AsyncIterable<Entry>): Promise<void> {
  async function* lines(): AsyncGenerator<string> {
    const hash = createHash("sha256");
    const lineOf = (value: object): string => {
      const line = JSON.stringify(value);
      if (Buffer.byteLength(line) > MAX_LINE_BYTES) throw new Error("a stored file is over 200 MB; use pg_dump");
      hash.update(line);
      return `${line}\n`;
    };
    yield lineOf(head);
    for await (const one of entries) yield lineOf(one);
    yield `${JSON.stringify({ sha256: hash.digest("hex") })}\n`;
  }
  const draft = `${path}.${process.pid}.part`;
  try {
    await pipeline(lines, createGzip({ level: 3 }), createWriteStream(draft, { mode: 0o600, flush: true }));
    await verifyBackupFile(draft).catch(() => {
      throw new Error(`${path} did not read back as it was written; is the disk sound?`);
    });
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw error instanceof Error && "syscall" in error ? Object.assign(error, { path }) : error;
  }
}

async function* readLines(path: string): AsyncGenerator<Buffer> {
  // An error of either stream reaches the loop below, so the callback has nothing to do.
  const chunks: AsyncIterable<Buffer> = connectStreams(createReadStream(path), createGunzip(), () => {});
  let [parts, size, limit]: [Buffer[], number, number] = [[], 0, MAX_HEADER_BYTES];
  for await (let chunk of chunks) {
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE)) {
      yield Buffer.concat([...parts, chunk.subarray(0, end)]);
      [parts, size, limit, chunk] = [[], 0, MAX_LINE_BYTES, chunk.subarray(end + 1)];
    }
    parts.push(chunk);
    size += chunk.length;
    if (size > limit) throw new RangeError("a line is too long");
  }
  if (size > 0) throw new RangeError("the last line is cut short");
}

/** The header, then the entries. It throws at the end if anything was lost or changed. */
export async function* readBackupFile(path: string): AsyncGenerator<Header | Entry> {
  const hash = createHash("sha256");
  let [head, isWhole]: [Header | undefined, boolean] = [undefined, false];
  try {
    for await (const line of readLines(path)) {
      const value: unknown = JSON.parse(line.toString());
      if (isWhole) throw new RangeError("there is more after the end");
      if (!head) {
        head = header.parse(value);
        if (head.version !== 1) break;
        yield head;
      } else if (typeof value === "object" && value && "sha256" in value) {
        isWhole = value.sha256 === hash.copy().digest("hex");
      } else yield entry.parse(value);
      hash.update(line);
    }
  } catch (error) {
    if (error instanceof Error && "syscall" in error) throw Object.assign(error, { path });
    isWhole = false;
  }
  if (!head) throw new Error(`${path} is damaged, or is not a Plenum backup`);
  if (head.version !== 1) throw new Error(`${path} comes from a newer Plenum; upgrade to restore it`);
  if (!isWhole) throw new Error(`${path} is damaged or incomplete; nothing was restored`);
}

export async function verifyBackupFile(path: string): Promise<Header> {
  let head: Header | undefined;
  for await (const one of readBackupFile(path)) if ("format" in one) head = one;
  return header.parse(head);
}
