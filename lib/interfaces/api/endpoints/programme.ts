import { z } from "zod";
import { changeDraft } from "@/lib/features/programme/commands/draft";
import { releaseProgramme } from "@/lib/features/programme/commands/releases";
import { getDraft } from "@/lib/features/programme/queries/draft";
import { latestRelease } from "@/lib/features/programme/queries/releases";
import { ITEM_KINDS, patchSchema, releaseInput } from "@/lib/features/programme/schema/input";
import type { Scope } from "@/lib/platform/access/scope";
import { moveDates, moveInput } from "@/lib/workflows/dates/move";
import { CONFERENCE, type Endpoint, named } from "../endpoint";

const text = z.string();
const DRAFT = `${CONFERENCE}/programme/draft`;

const item = z.object({
  id: text,
  kind: z.enum(ITEM_KINDS),
  title: text,
  number: z.int().nullable(),
  date: text,
  start: text,
  end: text.nullable(),
  placeId: text.nullable(),
  room: text,
  chairId: text.nullable(),
  isPinned: z.boolean(),
  talks: z.array(z.object({ id: text, minutes: z.int().nullable() })),
});

const draft = z.object({
  items: z.array(item),
  talks: z.array(z.object({ id: text, number: z.int(), title: text, authors: text, minutes: z.int() })),
  rooms: z.array(z.object({ name: text, seats: z.int().nullable() })),
  places: z.array(named),
  people: z.array(named),
});

async function readDraft(scope: Scope): Promise<object> {
  const { items, facts } = await getDraft(scope);
  const people = Object.entries(facts.people).map(([id, { name }]) => ({ id, name }));
  return {
    ...facts,
    items,
    talks: Object.values(facts.talks).sort((a, b) => a.number - b.number),
    people: people.sort((a, b) => (a.id < b.id ? -1 : 1)),
  };
}

export const PROGRAMME: Endpoint[] = [
  {
    id: "getDraftProgramme",
    method: "GET",
    path: DRAFT,
    summary: "The draft programme, with the talks, rooms, places and people that it can name.",
    needs: "programme:read",
    reply: draft,
    answer: async ({ enter }) => readDraft(await enter()),
  },
  {
    id: "changeDraftProgramme",
    method: "PATCH",
    path: DRAFT,
    summary:
      "Applies all changes or none. `before` is the item as you read it, or null to add one with a new UUID as its id; `after` is null to remove it.",
    needs: "programme:write",
    body: z.object({ changes: patchSchema }),
    reply: draft,
    async answer({ enter, input }) {
      const scope = await enter();
      await changeDraft(scope, input.changes);
      return readDraft(scope);
    },
  },
  {
    id: "moveDates",
    method: "POST",
    path: `${CONFERENCE}/dates`,
    summary:
      "For organizers: changes the conference's days, and moves what you choose along by as many days as the first day moves.",
    needs: "programme:write",
    body: z.object(moveInput.shape).omit({ version: true }),
    reply: z.object({ isPublished: z.boolean(), told: z.int() }),
    async answer({ enter, input }) {
      const scope = await enter();
      return moveDates(scope, { ...input, version: scope.conference.version });
    },
  },
  {
    id: "releaseProgramme",
    method: "POST",
    path: `${CONFERENCE}/programme/releases`,
    summary: "Makes the draft public. With `notify`, speakers whose talks have moved get a mail.",
    needs: "programme:write",
    body: releaseInput,
    reply: z.object({ number: z.int(), name: text }),
    creates: true,
    async answer({ enter, input }) {
      const scope = await enter();
      await releaseProgramme(scope, input);
      return latestRelease(scope.conference.id);
    },
  },
];
