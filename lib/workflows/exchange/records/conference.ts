import { z } from "zod";
import { sha256Of } from "@/lib/core/bytes/sha256";
import { day, email, requiredLine, timeZone, webAddress } from "@/lib/core/errors/fields";
import { absence } from "@/lib/features/programme/schema/input";
import { timetable } from "@/lib/features/programme/schema/timetable";
import { AbstractOrder, BookDesign, BookSize, PaperBinding, type Prisma, Role } from "@/lib/platform/db/client";
import { type FileRow, loadFile } from "@/lib/platform/files/store";
import { carriedEditions } from "./editions";
import {
  type ExportScope,
  fileName,
  flag,
  instant,
  maybe,
  natural,
  prose,
  ref,
  section,
  wordList,
  words,
} from "./section";
import { attachedFiles } from "./submissions";

const ofPeople = ({ conferenceId }: ExportScope): object => ({ person: { conferenceId } });

/** Those that something in the bundle uses. Proofs and badge sheets are built again. */
export function carriedFiles(exportScope: ExportScope): Prisma.StoredFileWhereInput {
  const used = { some: {} };
  const shown = [{ coverOf: used }, { mapOf: used }, { photoOf: used }, { logoOf: used }, { sponsors: used }];
  const editions = { some: carriedEditions(exportScope) };
  const books = [{ bookEditions: editions }, { bookSources: editions }];
  return {
    conferenceId: exportScope.conferenceId,
    OR: [
      ...shown,
      ...books,
      { proofs: used },
      { signatureOf: used },
      { submissionFiles: { some: attachedFiles(exportScope) } },
    ],
  };
}

/** These are written before the people and submissions, which name them. */
export const GROUND_SECTIONS = {
  files: section({
    model: "storedFile",
    prefix: "file",
    where: carriedFiles,
    hasConferenceId: true,
    fields: {
      name: fileName,
      mediaType: z.string().regex(/^[\w.+-]{1,100}\/[\w.+-]{1,100}$/),
      content: z.base64(),
      createdAt: instant,
    },
    complete: async (row) => ({ ...row, ...(await loadFile(row as FileRow)) }),
    toBundle: (row) => ({ ...row, content: Buffer.from(row.content as Uint8Array).toString("base64") }),
    toColumns: (row) => {
      const content = Buffer.from(String(row.content), "base64");
      return { ...row, content, size: content.length, sha256: sha256Of(content) };
    },
  }),
  tracks: section({ model: "track", prefix: "track", fields: { name: requiredLine(), position: natural } }),
};

export const CONFERENCE_SECTIONS = {
  roles: section({
    model: "roleGrant",
    where: ofPeople,
    links: { person: "people", track: "tracks" },
    fields: { person: ref, role: z.enum(Role), track: maybe(ref) },
  }),
  sponsors: section({
    model: "sponsor",
    links: { logo: "files" },
    fields: { position: natural, name: words, url: maybe(webAddress), logo: maybe(ref) },
  }),
  pages: section({
    model: "sitePage",
    fields: { position: natural, ref: requiredLine(300), title: words, body: prose, isPublic: flag },
  }),
  news: section({ model: "newsItem", prefix: "news", fields: { date: day, title: words, body: prose } }),
  mailWordings: section({ model: "mailWording", fields: { template: ref, subject: words, body: words } }),
  unsubscriptions: section({
    model: "unsubscription",
    where: ofPeople,
    links: { person: "people" },
    fields: { person: ref, createdAt: instant },
  }),
  rooms: section({ model: "room", fields: { position: natural, name: requiredLine(), seats: maybe(natural) } }),
  availability: section({
    model: "availability",
    where: ofPeople,
    links: { person: "people" },
    fields: { person: ref, absences: z.array(absence).max(2000).default([]), remoteZone: maybe(timeZone) },
  }),
  releases: section({
    model: "programmeRelease",
    fields: { number: natural, name: prose, createdAt: instant, timetable },
    relink: (release, relink) => ({
      timetable: release.timetable.map((item) => ({
        ...item,
        id: relink(item.id, "programme"),
        placeId: item.placeId && relink(item.placeId, "places"),
        chairId: item.chairId && relink(item.chairId, "people"),
        talks: item.talks.map((talk) => ({ ...talk, submissionId: relink(talk.submissionId, "submissions") })),
      })),
    }),
  }),
  speakers: section({
    model: "speakerProfile",
    where: ofPeople,
    links: { person: "people", photo: "files" },
    fields: { person: ref, biography: prose, photo: maybe(ref), isPublic: flag },
  }),
  book: section({
    model: "bookSettings",
    settingsOf: ["bookPages"],
    links: { cover: "files", map: "files" },
    fields: {
      size: z.enum(BookSize).default("cm17x24"),
      design: z.enum(BookDesign).default("classic"),
      order: z.enum(AbstractOrder).default("author"),
      papers: z.enum(PaperBinding).default("none"),
      printAddresses: flag,
      pageLimit: natural.default(3),
      parts: wordList,
      omitted: z.array(ref).max(1000).default(["keywords", "participants"]),
      subtitle: prose,
      publisher: prose,
      isbn: prose,
      licence: ref.default("authors"),
      imprintNote: prose,
      doiPrefix: prose,
      depositorName: prose,
      depositorEmail: maybe(email),
      cover: maybe(ref),
      map: maybe(ref),
    },
    relink: ({ parts, omitted }, relink) => ({
      parts: parts.map((part) => relink(part, "bookPages")),
      omitted: omitted.map((part) => relink(part, "bookPages")),
    }),
  }),
  bookPages: section({ model: "bookPage", prefix: "chapter", fields: { title: words, body: prose } }),
};
