import { z } from "zod";
import { checkbox } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { db, type Tx } from "@/lib/platform/db/client";
import { PICTURE_TYPES, redrawPicture } from "@/lib/platform/files/pictures";
import { deleteFiles, fileContent, loadFile, storeFile } from "@/lib/platform/files/store";
import { checkUpload } from "@/lib/platform/files/upload";
import type { TypstProject } from "@/lib/platform/pdf/source";

const pictureInput = z.object({ picture: z.unknown().optional(), removePicture: checkbox });

/** The picture's id after a form that may bring a new one, remove the old one, or leave it. */
export async function replacePicture(
  tx: Tx,
  conferenceId: string,
  currentId: string | null,
  input: unknown,
  maxSide?: number,
): Promise<string | null> {
  const { picture, removePicture } = parseInput(pictureInput, input);
  // An untouched file field is sent as an empty file.
  const isChosen = picture instanceof File && (picture.size > 0 || picture.name.includes("."));
  if (!isChosen && !removePicture) return currentId;
  await deleteFiles(tx, [currentId]);
  if (!isChosen) return null;
  const upload = await checkUpload("picture", picture, { extensions: PICTURE_TYPES, maxMegabytes: 20 });
  return storeFile(tx, conferenceId, await redrawPicture("picture", { ...upload, name: "picture.png" }, maxSide));
}

/** Where a Typst project holds a stored file. Without an ending, Typst tells PNG from JPEG by content. */
export const storedPath = (fileId: string): string => `files/${fileId}`;

export async function loadFiles(wanted: (string | null | undefined)[]): Promise<TypstProject> {
  const ids = wanted.flatMap((id) => id ?? []);
  if (ids.length === 0) return {};
  const stored = await db().storedFile.findMany({ where: { id: { in: ids } }, select: { id: true, ...fileContent } });
  const project: TypstProject = {};
  for (const file of stored) project[storedPath(file.id)] = (await loadFile(file)).content;
  return project;
}
