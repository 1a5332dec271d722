import sharp from "sharp";
import type { FileContent } from "@/lib/core/bytes/file-content";
import { orNotFound } from "@/lib/core/errors/refusal";
import { bookProject, titleOf } from "@/lib/features/proceedings/internal/book/project";
import { readBookSettings } from "@/lib/features/proceedings/internal/settings";
import { mayEditBook } from "@/lib/features/proceedings/policy";
import { PUBLIC_SPEAKERS } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { type FileRow, fileContent } from "@/lib/platform/files/store";
import { typesetOnce } from "@/lib/platform/pdf/cache";
import { typstCall } from "@/lib/platform/pdf/source";
import type { Pdf } from "@/lib/platform/pdf/typeset";

/** The map and announced speakers' photos; for editors also the cover and the other photos. No other file. */
export async function getSitePicture(scope: Scope, id: string): Promise<FileRow> {
  const unpublished = mayEditBook(scope).ok ? [{ coverOf: { some: {} } }, { photoOf: { some: {} } }] : [];
  const OR = [{ mapOf: { some: {} } }, { photoOf: { some: PUBLIC_SPEAKERS } }, ...unpublished];
  return orNotFound(
    await db().storedFile.findFirst({ where: { id, conferenceId: scope.conference.id, OR }, select: fileContent }),
  );
}

const drawn = new WeakMap<Pdf, Promise<Buffer>>();

/** The picture that a shared link shows: 1200 by 630 pixels. */
export async function getLinkCard({ conference }: Scope): Promise<FileContent> {
  const style = { conference, settings: await readBookSettings(conference.id) };
  const project = bookProject(style, typstCall("card", titleOf(style)), {}, { template: "card", size: "cm17x24" });
  const pdf = await typesetOnce(project, { picture: true, untagged: true });
  const png =
    drawn.get(pdf) ??
    sharp(Buffer.from(pdf.svg ?? ""), { density: 144 })
      .resize(1200, 630)
      .png()
      .toBuffer();
  drawn.set(pdf, png);
  return { name: "preview.png", mediaType: "image/png", content: await png };
}
