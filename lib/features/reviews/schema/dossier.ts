import type { Phrase } from "@/lib/core/i18n/translate";
import type { Html } from "@/lib/core/markup/html";
import type { Criterion } from "./form";

export type Passage = { key: string; heading: Phrase; html: Html; isPrivate: boolean };
export type ReviewView = {
  position: number;
  by: Phrase;
  isOwn: boolean;
  score: number | null;
  confidence: number | null;
  ratings: (Criterion & { value: number })[];
  passages: Passage[];
  submissionVersion: number | null;
};
export type CommentView = {
  id: string;
  parentId: string | null;
  by: Phrase;
  html: Html;
  /** Null for authors, to whom the hour could suggest a time zone. */
  at: Date | null;
  forAuthors: boolean;
  isOwn: boolean;
};
export type Dossier = {
  reviews: ReviewView[];
  comments: CommentView[];
  response: Html | null;
  metaReview: Html | null;
};
