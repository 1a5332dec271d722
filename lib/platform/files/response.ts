import type { FileContent } from "@/lib/core/bytes/file-content";
import { fold, slugify } from "@/lib/core/text/clean";
import { streamObject } from "./bucket";
import type { FileRow } from "./store";

const SHOWN_INLINE = new Set(["application/pdf", "image/png", "image/jpeg", "image/gif", "image/webp"]);

/** In ASCII, and with nothing that could act as a path. */
export function plainFileName(name: string): string {
  return name
    .split(".")
    .map((part) => slugify(part) || "file")
    .join(".");
}

/** For an entry of an archive: like `plainFileName`, but the letters of other scripts stay. */
export function safeFileName(name: string): string {
  const safe = (part: string): string => {
    const plain = part.replace(/\p{sc=Latin}\p{M}*/gu, fold).replace(/[^\p{L}\p{N}\p{M}]+/gu, "-");
    return [...plain].slice(0, 60).join("").replace(/^-|-$/g, "") || "file";
  };
  return name.normalize("NFC").split(".").map(safe).join(".");
}

/** Anything a browser could run is sent as a download. A file in object storage is passed on as it arrives. */
export async function fileResponse(file: FileContent | FileRow, cacheControl = "private, no-cache"): Promise<Response> {
  const exactName = encodeURIComponent(file.name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  const disposition = SHOWN_INLINE.has(file.mediaType) ? "inline" : "attachment";
  const { objectKey, size } = "size" in file ? file : { objectKey: null, size: file.content.length };
  return new Response(file.content ? new Uint8Array(file.content) : await streamObject(objectKey ?? ""), {
    headers: {
      "Content-Type": file.mediaType,
      "Content-Length": String(size),
      "Content-Disposition": `${disposition}; filename="${plainFileName(file.name)}"; filename*=UTF-8''${exactName}`,
      "Cache-Control": cacheControl,
    },
  });
}
