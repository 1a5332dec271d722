// Everything that the book is set from, read once. Nothing after this touches the database.

import { fullName } from "@/lib/core/text/names";
import { listPlaces, listSponsors, listTopics } from "@/lib/features/conferences/queries";
import { listPublicCommittees } from "@/lib/features/people/queries/committees";
import { suggestDuplicates } from "@/lib/features/people/queries/duplicates";
import {
  type BookContent,
  loadEditorsDays,
  picturesOf,
  printedSelect,
} from "@/lib/features/proceedings/internal/book/content";
import { readParts } from "@/lib/features/proceedings/internal/parts";
import { loadFiles } from "@/lib/features/proceedings/internal/pictures";
import { readBookSettings } from "@/lib/features/proceedings/internal/settings";
import { mayEditBook } from "@/lib/features/proceedings/policy";
import { listParticipants } from "@/lib/features/registration/queries/participants";
import { getCall } from "@/lib/features/submissions/queries/call";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import { acceptedSubmissions } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { listEditors } from "../editors";

export async function loadBookContent(scope: Scope): Promise<BookContent> {
  assertAllowed(mayEditBook(scope));
  const { conference } = scope;
  const settings = await readBookSettings(conference.id);
  const parts = (await readParts(conference.id, settings)).filter(({ isPrinted }) => isPrinted);
  const prints = (wanted: string): boolean => parts.some(({ name }) => name === wanted);
  const submission = {
    ...acceptedSubmissions(conference.id),
    kind: { format: { in: (["invited", "talk", "poster"] as const).filter(prints) } },
  };
  const [editors, committees, days, places, sponsors, topics, call, abstracts, participants, pairs, papers] =
    await Promise.all([
      listEditors(scope),
      listPublicCommittees(scope),
      loadEditorsDays(scope),
      listPlaces(scope),
      listSponsors(scope),
      listTopics(scope),
      getCall(conference.id),
      db().submission.findMany({ where: submission, select: printedSelect, orderBy: { number: "asc" } }),
      prints("participants") ? listParticipants(scope) : [],
      mayOrganize(scope).ok ? suggestDuplicates(scope) : [],
      settings.papers === "none"
        ? []
        : db().submissionFile.findMany({
            where: { submission, purpose: "paper", isCurrent: true },
            select: { fileId: true, submission: { select: { number: true } } },
          }),
    ]);
  const printedRefs = new Set([
    ...abstracts.flatMap(({ authors }) => authors.map((author) => author.person.ref)),
    ...committees.flatMap(({ members }) => members.map(({ ref }) => ref)),
  ]);
  const fileIds = [conference.logoId, settings.coverId, settings.mapId, ...sponsors.map(({ logoId }) => logoId)];
  return {
    ...{ conference, settings, parts, editors, committees, days, places, sponsors, abstracts, participants },
    topics: topics.map(({ name }) => name),
    papers: new Map(papers.map((paper) => [paper.submission.number, paper.fileId])),
    files: await loadFiles([...fileIds, ...abstracts.flatMap(picturesOf), ...papers.map(({ fileId }) => fileId)]),
    wordLimit: call.wordLimit,
    lookAlikes: pairs
      .filter((pair) => pair.every(({ ref }) => printedRefs.has(ref)))
      .map(([a, b]) => [fullName(a), fullName(b)]),
  };
}
