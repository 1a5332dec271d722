// What an edition printed, and on which pages. Editions store these shapes: they may gain optional fields, and lose none.

import type { Named } from "@/lib/core/text/names";
import type { Licence } from "./input";

export type Contributor = { givenName: string; familyName: string; affiliations?: string[]; orcid?: string | null };
export type Volume = {
  title: string;
  editors: Contributor[];
  publisher: string;
  isbn: string;
  licence: Licence;
  doiPrefix: string;
  /** The day of publication, which is taken to be the meeting's first. */
  date: string;
};
/** `title` is markup. */
export type Entry = {
  number: number;
  title: string;
  authors: Contributor[];
  firstPage: number;
  lastPage: number;
  /** Not stored: set when the public reads an entry that is no longer accepted. */
  isCancelled?: boolean;
};
export type Catalogue = { volume: Volume; entries: Entry[] };

/** The volume's DOI, or with a number that abstract's. It stays the same from one edition to the next. */
export function doiOf(prefix: string, slug: string, number?: number): string | null {
  return prefix ? `${prefix}/${slug}${number === undefined ? "" : `.${number}`}` : null;
}

export function pageRange({ firstPage, lastPage }: Entry, dash = "–"): string {
  return firstPage === lastPage ? String(firstPage) : `${firstPage}${dash}${lastPage}`;
}

export type Editor = Named & { id: string };
