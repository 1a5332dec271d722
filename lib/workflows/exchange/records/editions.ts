// Published editions of the book, with the pages that people may already have cited. Proofs are built again.

import { z } from "zod";
import { day } from "@/lib/core/errors/fields";
import { BOOK_PARTS, changedParts } from "@/lib/features/proceedings/queries/outdated";
import { LICENCES } from "@/lib/features/proceedings/schema/input";
import { isWarningCode } from "@/lib/features/proceedings/schema/proof";
import type { Prisma } from "@/lib/platform/db/client";
import { type ExportScope, instant, maybe, natural, prose, ref, section, words } from "./section";

export function carriedEditions({ conferenceId, bookHashes }: ExportScope): Prisma.BookEditionWhereInput {
  return bookHashes ? { conferenceId, publishedAt: { not: null }, fileId: { not: null } } : { id: { in: [] } };
}

const contributors = z
  .array(
    z.strictObject({
      givenName: words,
      familyName: words,
      affiliations: z.array(words).max(100).optional(),
      orcid: words.nullable().optional(),
    }),
  )
  .max(20_000);

const volume = z.strictObject({
  ...{ title: words, editors: contributors, publisher: prose, isbn: prose },
  ...{ licence: z.enum(LICENCES), doiPrefix: prose, date: day },
});

const warning = z.strictObject({
  code: ref.refine(isWarningCode),
  detail: words,
  number: natural.optional(),
  title: words.optional(),
  line: natural.optional(),
});

export const EDITION_SECTIONS = {
  editions: section({
    model: "bookEdition",
    prefix: "edition",
    where: carriedEditions,
    hasConferenceId: true,
    links: { file: "files", source: "files" },
    fields: {
      file: ref,
      source: maybe(ref),
      pages: maybe(natural),
      createdAt: instant,
      publishedAt: instant,
      volume: maybe(volume),
      warnings: z.array(warning).max(200_000).default([]),
      /** The stored hashes cover row ids, so only what they tell is carried. */
      outdated: z.array(z.enum(BOOK_PARTS)).max(BOOK_PARTS.length).default([]),
    },
    toBundle: (row, { bookHashes }) => ({ ...row, outdated: bookHashes && changedParts(row.sourceHashes, bookHashes) }),
    toColumns: ({ outdated, ...row }) => ({
      ...{ ...row, taskId: row.id },
      sourceHashes: Object.fromEntries((outdated as string[]).map((part) => [part, "outdated"])),
    }),
  }),
  editionEntries: section({
    model: "bookEntry",
    where: (exportScope) => ({ edition: carriedEditions(exportScope) }),
    links: { edition: "editions" },
    fields: {
      edition: ref,
      number: natural,
      title: words,
      authors: contributors,
      firstPage: natural,
      lastPage: natural,
    },
  }),
};
