import { unzipSync } from "fflate";
import { decodeText } from "@/lib/core/bytes/decode";
import { Refusal } from "@/lib/core/errors/refusal";
import { decodeAs } from "@/lib/core/sheets/encoding";
import { checkSize, LIMITS, unreadable } from "@/lib/core/sheets/limits";
import { isTimeZone } from "@/lib/core/time/wall-clock";
import { readJson } from "../bundle/read";
import { readEasyChair } from "./easychair";
import { isZip, type Reading, readTables, type SourceFile } from "./easychair-tables";
import { frabXmlAsJson, readFrab } from "./frab";
import { readHotCrp } from "./hotcrp";
import type { Details, ImportedConference } from "./imported-conference";
import { readIndico } from "./indico";

const MOST = { files: 200, xmlTags: 1_000_000, nesting: 50 };

/** The tables and JSON files in an archive, and the names of the rest. A workbook is left whole. */
function unpack(file: SourceFile, room: { bytes: number }): SourceFile[] {
  if (!isZip(file)) return [file];
  const others: string[] = [];
  try {
    const parts = unzipSync(file.content, {
      filter({ name, originalSize }) {
        if (/\/$|^__MACOSX/.test(name)) return false;
        const isData = /\.(csv|tsv|json)$/i.test(name);
        if (isData) room.bytes -= originalSize;
        else others.push(name);
        if (room.bytes < 0) throw unreadable("imports.problems.tooBigUnpacked", { max: LIMITS.unpackedMegabytes });
        return isData;
      },
    });
    if (others.includes("[Content_Types].xml")) return [file];
    const attachments = others.length > 0 ? [{ name: `${file.name}: ${others[0]}, …`, content: new Uint8Array() }] : [];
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

function readerOf(data: unknown): ((data: unknown, given: Details) => ImportedConference) | null {
  const has = (within: unknown, key: string): boolean => typeof within === "object" && !!within && key in within;
  if (Array.isArray(data)) return has(data[0], "pid") ? readHotCrp : null;
  if (has(data, "format")) return null;
  return has(data, "abstracts") ? readIndico : has(data, "schedule") ? readFrab : null;
}

/** JSON that is no other system's is taken for a bundle, whose reader then says what is wrong with it. */
export function isBundle(file: SourceFile): boolean {
  if (isJson(file)) return !readerOf(readJson(file.content));
  return /\.json$/i.test(file.name) && firstSign(file) !== "<";
}

/** Tells the format by the content. */
export async function readForeign(given: SourceFile[], details: Details & Reading): Promise<ImportedConference> {
  for (const { content } of given) checkSize(content.length);
  const room = { bytes: LIMITS.unpackedMegabytes * 2 ** 20 };
  const files = given.flatMap((file) => unpack(file, room));
  if (files.length > MOST.files) throw unreadable("errors.tooMany", { max: MOST.files });
  const [document, second] = files.filter((file) => isJson(file) || firstSign(file) === "<");
  if (second) throw unreadable("imports.problems.oneDocument");
  if (!document) {
    const tables = await readTables(files, details);
    if (!tables.rows.submissions) throw unreadable("imports.problems.unknownFormat");
    return readEasyChair(tables, details.timeZone && isTimeZone(details.timeZone) ? details.timeZone : "UTC");
  }
  const data = isJson(document) ? readJson(document.content) : frabXmlAsJson(checkXml(decodeXml(document.content)));
  const read = readerOf(data);
  if (!read) throw unreadable("imports.problems.unknownFormat");
  const imported = read(data, details);
  for (const file of files) if (file !== document) imported.leaveOut("file", file.name);
  return imported;
}
