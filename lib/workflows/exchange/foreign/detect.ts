import { unzipSync } from "fflate";
import { decodeText } from "@/lib/core/bytes/decode";
import { Refusal } from "@/lib/core/errors/refusal";
import { decodeAs } from "@/lib/core/sheets/encoding";
import { checkSize, LIMITS, unreadable } from "@/lib/core/sheets/limits";
import type { Meanings } from "@/lib/core/sheets/vocabulary";
import { isTimeZone } from "@/lib/core/time/wall-clock";
import { readJson } from "../bundle/read";
import { kindOfFile } from "../sheets/kinds";
import { readEasyChair } from "./easychair";
import { isZip, type Reading, readTables, type SourceFile } from "./easychair-tables";
import { Entry } from "./entry";
import { frab } from "./frab";
import { frabXmlAsJson } from "./frab-xml";
import { hotCrp } from "./hotcrp";
import { type Details, ImportedConference, type Reader } from "./imported-conference";
import { indicoAbstracts } from "./indico";
import { indicoEvent } from "./indico-event";
import { openReview } from "./openreview";

const MOST = { files: 200, xmlTags: 1_000_000, nesting: 50 };

/** The tables and JSON files in an archive, and the names of the rest. A workbook is left whole. */
function unpack(file: SourceFile, room: { bytes: number }): SourceFile[] {
  if (!isZip(file)) return [file];
  const others: string[] = [];
  try {
    const parts = unzipSync(file.content, {
      filter({ name, originalSize }) {
        if (/\/$|^__MACOSX/.test(name)) return false;
        const isData = /\.(csv|tsv|jsonl?)$/i.test(name);
        if (isData) room.bytes -= originalSize;
        else others.push(name);
        if (room.bytes < 0) throw unreadable("imports.problems.tooBigUnpacked", { max: LIMITS.unpackedMegabytes });
        return isData;
      },
    });
    if (others.includes("[Content_Types].xml")) return [file];
    const attachments =
      others.length > 0
        ? [
            {
              name: `${file.name}: ${others[0]}${others.length > 1 ? `, … (${others.length})` : ""}`,
              content: new Uint8Array(),
            },
          ]
        : [];
    return [...Object.entries(parts).map(([name, content]) => ({ name, content })), ...attachments];
  } catch (error) {
    throw error instanceof Refusal ? error : unreadable("imports.problems.unknownFormat");
  }
}

function declaredEncoding(bytes: Uint8Array): string {
  const label = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(Buffer.from(bytes.subarray(0, 200)).toString())?.[1];
  try {
    return new TextDecoder(label?.replace(/^(cp932|ms932)$/i, "shift_jis").replace(/^cp949$/i, "euc-kr")).encoding;
  } catch {
    return "utf-8";
  }
}

/** Unicode is told by its bytes, whatever the file declares. */
function decodeXml(bytes: Uint8Array): string {
  const encoding = declaredEncoding(bytes);
  return encoding.startsWith("utf-") ? decodeText(bytes) : decodeAs(bytes, encoding);
}

function checkXml(text: string): string {
  let [depth, tags] = [0, 0];
  for (const [tag] of text.replace(/<!\[CDATA\[.*?(\]\]>|$)/gs, "").matchAll(/<[^!?<>][^<>]*>/g)) {
    depth += tag.startsWith("</") ? -1 : tag.endsWith("/>") ? 0 : 1;
    if (depth > MOST.nesting || ++tags > MOST.xmlTags) throw unreadable("imports.problems.tooIntricate", MOST);
  }
  return text;
}

/** The first character that is not a blank or a byte-order mark, in UTF-8 or UTF-16. */
const firstSign = ({ content }: SourceFile): string =>
  String.fromCharCode(content.subarray(0, 1000).find((byte) => byte > 32 && byte < 128) ?? 0);

const isJson = (file: SourceFile): boolean => "[{".includes(firstSign(file));

/** One value, or one on each line, as scripts often save OpenReview's notes. */
function jsonIn({ name, content }: SourceFile): unknown {
  if (!/\.(jsonl|ndjson)$/i.test(name)) return readJson(content);
  const lines = decodeText(content).split("\n");
  return lines.filter((line) => line.trim()).map((line) => readJson(Buffer.from(line)));
}

/** Refuses what is a known system's but not the export that can be read. */
function readerOf(data: unknown): Reader | null {
  const root = new Entry(data);
  const has = (entry: Entry, ...keys: string[]): boolean => keys.some((key) => entry.keys.includes(key));
  const first = root.child("value");
  if (has(root, "format")) return null;
  if (has(first, "pid")) {
    if (has(first, "title", "authors")) return hotCrp;
    throw unreadable("imports.exports.HotCRP");
  }
  if (has(root, "abstracts")) return indicoAbstracts;
  if (has(root, "schedule")) return frab;
  const notes = [root, first, first.child("submissions"), root.child("notes")];
  if (has(root, "notes") || notes.some((note) => has(note, "forum", "invitation", "invitations"))) return openReview;
  const isPretalx = [first, root.child("results")].some((one) =>
    has(one, "submission_type", "Proposal title", "biography"),
  );
  if (isPretalx || has(root, "talks")) throw unreadable("imports.exports.frab");
  if (has(first, "friendly_id") || root.peek("_type") === "HTTPAPIError") throw unreadable("imports.exports.Indico");
  return has(root, "results") ? indicoEvent : null;
}

/** JSON that is no other system's is taken for a bundle, whose reader then says what is wrong with it. */
export function isBundle(file: SourceFile): boolean {
  // Our own export starts so, and may be too large to parse once more.
  if (/^\s*\{\s*"format"\s*:/.test(Buffer.from(file.content.subarray(0, 100)).toString())) return true;
  if (isJson(file)) return !readerOf(jsonIn(file));
  return /\.json$/i.test(file.name) && firstSign(file) !== "<";
}

function readDocuments(documents: SourceFile[], details: Details, meanings: Meanings): ImportedConference {
  const contents = documents.map((file) =>
    isJson(file) ? jsonIn(file) : frabXmlAsJson(checkXml(decodeXml(file.content))),
  );
  const [reader, ...others] = contents.map(readerOf);
  // OpenReview gives its notes by the thousand, so they may come in several files.
  if (others.some((other) => reader !== openReview || other !== openReview))
    throw unreadable("imports.problems.oneDocument");
  if (!reader) throw unreadable("imports.problems.unknownFormat");
  const imported = new ImportedConference(reader.format, reader.notation, meanings);
  const root = new Entry(others.length > 0 ? contents : contents[0]);
  reader.read(root, imported, details);
  imported.leaveOutUnread(root);
  return imported;
}

async function whatItIsInstead(file?: SourceFile): Promise<Refusal> {
  const kind = file && (await kindOfFile(file.content));
  if (!kind) return unreadable("imports.problems.unknownFormat");
  return unreadable(kind === "statement" ? "imports.otherFile.statement" : "imports.problems.isSheet", { kind });
}

/** Tells the format by the content. */
export async function readForeign(
  given: SourceFile[],
  { meanings = [], ...details }: Details & Reading & { meanings?: Meanings },
): Promise<ImportedConference> {
  for (const { content } of given) checkSize(content.length);
  const room = { bytes: LIMITS.unpackedMegabytes * 2 ** 20 };
  const files = given.flatMap((file) => unpack(file, room));
  if (files.length > MOST.files) throw unreadable("errors.tooMany", { max: MOST.files });
  const documents = files.filter((file) => isJson(file) || firstSign(file) === "<");
  if (documents.length > 0) {
    const imported = readDocuments(documents, details, meanings);
    for (const file of files) if (!documents.includes(file)) imported.leaveOut("file", { name: file.name });
    return imported;
  }
  if (files.some(({ name }) => /\.ics$/i.test(name))) throw unreadable("imports.exports.calendar");
  const tables = await readTables(files, details);
  if (Object.keys(tables.rows).length === 0) throw await whatItIsInstead(files[0]);
  if (!tables.rows.submissions) throw unreadable("imports.exports.EasyChair");
  return readEasyChair(tables, details.timeZone && isTimeZone(details.timeZone) ? details.timeZone : "UTC", meanings);
}
