import type { FileContent } from "@/lib/core/bytes/file-content";
import { invalidField } from "@/lib/core/errors/refusal";

export const PICTURE_TYPES = ["png", "jpg", "webp", "gif"];
const MAX_PIXELS = 60_000_000;

/** Draws a checked upload afresh as PNG or JPEG: upright, no larger than print needs, and with no metadata left. */
export async function redrawPicture(field: string, file: FileContent, maxSide = 2400): Promise<FileContent> {
  const isPhoto = file.mediaType === "image/jpeg";
  const { default: sharp } = await import("sharp");
  try {
    const picture = sharp(file.content, { limitInputPixels: MAX_PIXELS })
      .rotate()
      .resize(maxSide, maxSide, { fit: "inside", withoutEnlargement: true });
    const content = await (isPhoto ? picture.jpeg({ quality: 90 }) : picture.png()).toBuffer();
    return {
      name: file.name.replace(/\.\w+$/, isPhoto ? ".jpg" : ".png"),
      mediaType: isPhoto ? "image/jpeg" : "image/png",
      content,
    };
  } catch {
    throw invalidField(field, "submissions.files.damagedPicture");
  }
}

/** A small copy of a redrawn picture, as a data address. Empty if it cannot be made. */
export async function thumbnailUrl(file: FileContent): Promise<string> {
  const { default: sharp } = await import("sharp");
  return sharp(file.content, { limitInputPixels: MAX_PIXELS })
    .resize(500, 500, { fit: "inside", withoutEnlargement: true })
    .webp()
    .toBuffer()
    .then(
      (small) => `data:image/webp;base64,${small.toString("base64")}`,
      () => "",
    );
}
