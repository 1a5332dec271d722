import { anneal } from "@/lib/core/solvers/schedule/anneal";
import { changeDraft } from "@/lib/features/programme/commands/draft";
import { getDraft } from "@/lib/features/programme/queries/draft";
import { addItems, moveTalk } from "@/lib/features/programme/schema/edits";
import { patchBetween } from "@/lib/features/programme/schema/plan";
import { findWarnings } from "@/lib/features/programme/schema/warnings";
import { ANONYMOUS, SYSTEM } from "@/lib/platform/access/actor";
import { enterConference } from "@/lib/platform/access/scope";
import { importBundle } from "@/lib/workflows/exchange/bundle/import";
import { parseBundle } from "@/lib/workflows/exchange/bundle/read";
import { makeConference } from "../../support/factories";
import { readCadiz } from "../../support/shared-data";

const BLOCK = {
  ...{ kind: "session", title: "Session", number: null, date: "2099-04-14", start: "10:00", end: "11:00" },
  ...{ placeId: null, room: "", chairId: null, isPinned: false },
};

/** A conference with an organizer, who edits its draft as the editor does. */
export async function withProgramme(details = {}) {
  const world = await makeConference(details);
  const { scope } = await world.member(["organizer"]);
  const items = async () => (await getDraft(scope)).items;
  const edit = async (change) => {
    const before = await items();
    await changeDraft(scope, patchBetween(before, change(before)));
  };
  const block = async (fields = {}, talks = []) => {
    const [item] = addItems([], [{ ...BLOCK, ...fields }]);
    await edit((all) => talks.reduce((plan, { id }) => moveTalk(plan, id, { itemId: item.id }), [...all, item]));
    return item.id;
  };
  const warnings = async () => {
    const draft = await getDraft(scope);
    return findWarnings(draft.items, draft.facts).map(({ kind }) => kind);
  };
  return { ...world, scope, items, edit, block, warnings, reader: () => world.enter(ANONYMOUS) };
}

export async function importCadiz() {
  const { slug } = await importBundle(SYSTEM, parseBundle(readCadiz()), { publish: true });
  return enterConference(SYSTEM, slug);
}

/** The solver's own search, for a number of moves instead of seconds, so that it gives the same on every machine. */
export async function searchBriefly(problem) {
  let batches = 0;
  return anneal(problem, 1, { progress: () => batches++ / 300 });
}
