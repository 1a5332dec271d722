// Everything the editor needs to open.

import { orNotFound } from "@/lib/core/errors/refusal";
import { type Html, renderText } from "@/lib/core/markup/html";
import { listKinds, listTopics, listTracks } from "@/lib/features/conferences/queries";
import { requireUser } from "@/lib/platform/access/actor";
import { allOf, allowIf, assertAllowed, type Permission } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type PaperRule, type Submission } from "@/lib/platform/db/client";
import { editorName } from "../internal/editor-name";
import {
  deadlineFor,
  mayEdit,
  mayManageSubmissions,
  maySubmit,
  needsApproval,
  visibleSubmission,
  wantsFinalVersion,
} from "../policy/submissions";
import { captionWords } from "../schema/abstract";
import { type Content, contentSchema } from "../schema/content";
import { type StoredImport, storedImport } from "../schema/import-notes";
import type { Call, Question } from "../schema/input";
import { wasChangedOutside } from "../schema/outside";
import type { CaptionWords } from "../schema/render";
import { contentInclude, contentOf } from "../schema/stored-content";
import { getCall } from "./call";

type Named = { id: string; name: string };

export type EditorForm = {
  slug: string;
  kinds: (Named & { minutes: number })[];
  tracks: Named[];
  topics: Named[];
  questions: Question[];
  instructions: Html;
  wordLimit: number | null;
  paper: PaperRule;
  maxFileMegabytes: number;
  isBlind: boolean;
  isTeam: boolean;
  words: CaptionWords;
};

export type EditorStart = {
  form: EditorForm;
  number: number | null;
  /** Names this person's copy of this abstract in the browser's storage; the number, or "new", follows. */
  storagePrefix: string;
  forOthers: boolean;
  revision: number;
  content: Content;
  /** What the main button does. */
  sends: "submission" | "changes" | "revision" | "final";
  editing: Permission;
  needsApproval?: boolean;
  /** The team has changed something in the unsent text. */
  wasChangedOutside?: boolean;
  deadline: Date | null;
  lastImport?: StoredImport | null;
  spares: { id: string; savedBy: string; savedAt: Date; content: Content }[];
};

async function editorForm(scope: Scope, call: Call, submission: Submission | null): Promise<EditorForm> {
  const [kinds, tracks, topics] = await Promise.all([listKinds(scope), listTracks(scope), listTopics(scope)]);
  const isTeam = mayManageSubmissions(scope).ok;
  const named = (rows: Named[]): Named[] => rows.map(({ id, name }) => ({ id, name }));
  const offered = kinds.filter(
    ({ id, format }) =>
      isTeam ||
      (submission?.version && id === submission.kindId) ||
      (format !== "invited" && !submission?.releasedDecision),
  );
  const { questions, wordLimit, paper, maxFileMegabytes } = call;
  return {
    ...{ questions, wordLimit, paper, maxFileMegabytes, isTeam },
    slug: scope.conference.slug,
    kinds: offered.map(({ id, name, minutes }) => ({ id, name, minutes })),
    tracks: named(tracks),
    topics: named(topics),
    instructions: renderText(call.instructions, { idPrefix: "instructions", topHeading: 3 }),
    isBlind: scope.conference.reviewMode === "doubleBlind" && !submission?.releasedDecision,
    words: captionWords(scope.conference),
  };
}

const storagePrefix = (scope: Scope): string =>
  `plenum:abstract:${requireUser(scope.actor).userId}:${scope.conference.slug}:`;

/** It opens when the call has closed too, so that text kept in the browser can still be read. */
export async function openNewEditor(scope: Scope, { forOthers = false } = {}): Promise<EditorStart> {
  const { givenName, familyName, email, affiliation } = requireUser(scope.actor);
  if (forOthers) assertAllowed(mayManageSubmissions(scope));
  const call = await getCall(scope.conference.id);
  const form = await editorForm(scope, call, null);
  const self = forOthers ? {} : { givenName, familyName, email, affiliations: affiliation ? [affiliation] : [] };
  return {
    ...{ form, forOthers, number: null, revision: 0, sends: "submission", spares: [] },
    storagePrefix: storagePrefix(scope),
    content: contentSchema.parse({
      kindId: form.kinds[0]?.id,
      authors: [{ key: "first", ...self, isPresenter: true, isContact: true }],
    }),
    editing: maySubmit(scope, call),
    deadline: deadlineFor(scope.conference, null),
  };
}

export async function openEditor(scope: Scope, number: string): Promise<EditorStart> {
  const include = {
    ...contentInclude,
    workingCopy: true,
    pendingEdit: true,
    importRecord: true,
    spareCopies: { orderBy: { id: "desc" } },
  } as const;
  const [row, call] = await Promise.all([
    db()
      .submission.findFirst({ where: visibleSubmission(scope, number), include })
      .then(orNotFound),
    getCall(scope.conference.id),
  ]);
  const isOwn = [row.submitterId, ...row.authors.map(({ personId }) => personId)].some(
    (id) => id && scope.personIds.includes(id),
  );
  const afterDecision = row.releasedDecision === "revision" ? "revision" : "final";
  const typed = row.workingCopy?.content ?? row.pendingEdit?.content;
  // What authors discarded was never sent in, so the team sees only its own.
  const spares = row.spareCopies.filter(({ savedBy }) => isOwn || savedBy === editorName(scope));
  const isBlocked = row.pendingEdit !== null && mayManageSubmissions(scope).ok;
  return {
    form: await editorForm(scope, call, row),
    number: row.number,
    storagePrefix: storagePrefix(scope),
    forOthers: !isOwn,
    revision: row.workingCopy?.revision ?? 0,
    content: typed ? contentSchema.parse(typed) : contentOf(row),
    sends: row.state === "draft" ? "submission" : isOwn && wantsFinalVersion(row) ? afterDecision : "changes",
    editing: allOf(mayEdit(scope, row, call), allowIf(!isBlocked, "submissions.pending.answerFirst")),
    needsApproval: needsApproval(scope, row, call),
    wasChangedOutside: Boolean(row.workingCopy?.content && wasChangedOutside(row.workingCopy)),
    deadline: deadlineFor(scope.conference, row),
    lastImport: storedImport(row.importRecord),
    spares: spares.map(({ id, savedBy, savedAt, content }) => ({
      id,
      savedBy,
      savedAt,
      content: contentSchema.parse(content),
    })),
  };
}
