import type { ActionResult } from "@/components/ui/action-result";
import type { ImportedManuscript } from "@/lib/features/submissions/commands/manuscript";
import type { Autosaved, AutosaveInput } from "@/lib/features/submissions/commands/working-copy";
import type { Content, ContentFile } from "@/lib/features/submissions/schema/content";

export type BookPages = {
  pdf: string;
  svg: string;
  pages: number;
  missingGlyphs: string[];
  isAsTyped: boolean;
  faultyLines: number[];
};

type WordedAutosave = Omit<Autosaved, "closed" | "theirs"> & {
  closed?: string;
  theirs?: { content: Content; savedBy: string };
};

/** What the editor asks of the server. */
export type EditorActions = {
  autosave: (input: AutosaveInput) => Promise<ActionResult<WordedAutosave>>;
  save: (
    number: number,
    input: Content & { revision: number; writer: string; submit: boolean; silent: boolean },
  ) => Promise<ActionResult>;
  upload: (number: number, form: FormData) => Promise<ActionResult<ContentFile>>;
  importFile: (number: number, form: FormData) => Promise<ActionResult<ImportedManuscript>>;
  bookPages: (content: Content) => Promise<ActionResult<BookPages>>;
};

export type Change = (change: Partial<Content> | ((content: Content) => Partial<Content>)) => void;
export type Upload = (
  file: File,
  purpose: ContentFile["purpose"],
  questionId?: string,
) => Promise<ActionResult<ContentFile>>;
