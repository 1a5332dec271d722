import { z } from "zod";
import type { FileContent } from "@/lib/core/bytes/file-content";
import { checkbox } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { type Tx, transact } from "@/lib/platform/db/client";
import { deleteFiles, storeFile } from "@/lib/platform/files/store";
import { checkUpload } from "@/lib/platform/files/upload";
import { mayEditConference } from "../policy";
import { accent } from "../schema";

export const logoFields = { logo: z.unknown().optional(), removeLogo: checkbox };

/** Decoded and written afresh, so that what visitors get is small, whole and free of metadata. */
export async function readLogo(upload: unknown, field = "logo"): Promise<FileContent> {
  const { content } = await checkUpload(field, upload, { extensions: ["png", "jpg", "webp"], maxMegabytes: 5 });
  const { default: sharp } = await import("sharp");
  const image = sharp(content, { limitInputPixels: 40_000_000 }).rotate();
  const png = image.resize(900, 450, { fit: "inside", withoutEnlargement: true }).png();
  try {
    return { name: `${field}.png`, mediaType: "image/png", content: await png.toBuffer() };
  } catch {
    throw invalidField(field, "conferences.look.unreadable");
  }
}

/** The logo's id after a form that may bring a new one, remove the old one, or leave it. */
export async function replaceLogo(
  tx: Tx,
  conferenceId: string,
  currentId: string | null,
  { logo, removeLogo }: { logo?: unknown; removeLogo: boolean },
  field = "logo",
): Promise<string | null> {
  // An untouched file field is sent as an empty file, named "", "blob" or "undefined" on its way here.
  const isChosen = logo instanceof File && (logo.size > 0 || logo.name.includes("."));
  if (!isChosen && !removeLogo) return currentId;
  await deleteFiles(tx, [currentId]);
  return isChosen ? storeFile(tx, conferenceId, await readLogo(logo, field)) : null;
}

export async function updateLook(scope: Scope, input: unknown): Promise<void> {
  assertAllowed(mayEditConference(scope));
  const look = parseInput(z.object({ accent, ...logoFields }), input);
  const { id, logoId: currentId } = scope.conference;
  await transact(async (tx) => {
    const logoId = await replaceLogo(tx, id, currentId, look);
    await tx.conference.update({ where: { id }, data: { accent: look.accent, logoId } });
    await logChange(tx, scope, "conferences.audit.lookChanged");
  });
}
