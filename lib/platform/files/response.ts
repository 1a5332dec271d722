import type { FileContent } from "@/lib/core/bytes/file-content";
import { slugify } from "@/lib/core/text/clean";

const SHOWN_INLINE = new Set(["application/pdf", "image/png", "image/jpeg", "image/gif", "image/webp"]);

/** In ASCII, and with nothing that could act as a path. */
export function plainFileName(name: string): string {
  return name
    .split(".")
    .map((part) => slugify(part) || "file")
    .join(".");
}

/** Anything a browser could run is sent as a download. */
export function fileResponse(file: FileContent, cacheControl = "private, no-cache"): Response {
  const exactName = encodeURIComponent(file.name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  const disposition = SHOWN_INLINE.has(file.mediaType) ? "inline" : "attachment";
  return new Response(new Uint8Array(file.content), {
    headers: {
      "Content-Type": file.mediaType,
      "Content-Length": String(file.content.length),
      "Content-Disposition": `${disposition}; filename="${plainFileName(file.name)}"; filename*=UTF-8''${exactName}`,
      "Cache-Control": cacheControl,
    },
  });
}
