import type { FileContent } from "@/lib/core/bytes/file-content";
import { invalidField } from "@/lib/core/errors/refusal";
import { cleanLine } from "@/lib/core/text/clean";

export type UploadRule = { extensions: string[]; maxMegabytes: number };

function isSvg(content: Uint8Array): boolean {
  const start = new TextDecoder().decode(content.subarray(0, 8192));
  return /^\s*</.test(start) && /<(?![?!])([\w:]+)/.exec(start.replace(/<!--[\s\S]*?-->/g, ""))?.[1] === "svg";
}

/** Judges an upload by its content, whatever its name and declared type say. */
export async function checkUpload(field: string, upload: unknown, rule: UploadRule): Promise<FileContent> {
  if (!(upload instanceof File) || upload.size === 0) throw invalidField(field, "errors.chooseFile");
  if (upload.size > rule.maxMegabytes * 2 ** 20)
    throw invalidField(field, "errors.fileTooBig", { max: rule.maxMegabytes });
  const content = new Uint8Array(await upload.arrayBuffer());
  const { fileTypeFromBuffer } = await import("file-type");
  const type = isSvg(content)
    ? { ext: "svg", mime: "image/svg+xml" }
    : await fileTypeFromBuffer(content).catch(() => undefined);
  if (!type || !rule.extensions.includes(type.ext)) {
    throw invalidField(field, "errors.fileType", { types: rule.extensions.join(", ").toUpperCase() });
  }
  const stem =
    cleanLine(upload.name)
      .replace(/^.*[\\/]/, "")
      .replace(/\.[^.]*$/, "")
      .slice(0, 120) || "file";
  return { name: `${cleanLine(stem)}.${type.ext}`, mediaType: type.mime, content };
}
