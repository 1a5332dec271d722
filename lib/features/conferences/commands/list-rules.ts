// What each of a conference's short, ordered lists accepts.

import { z } from "zod";
import {
  checkbox,
  day,
  line,
  orNull,
  requiredLine,
  text,
  version,
  webAddress,
  wholeNumber,
} from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { notPossible, refuseIfStale } from "@/lib/core/errors/refusal";
import { slugify } from "@/lib/core/text/clean";
import type { Scope } from "@/lib/platform/access/scope";
import type { Prisma, Tx } from "@/lib/platform/db/client";
import { announce } from "@/lib/platform/events/events";
import { deleteFiles } from "@/lib/platform/files/store";
import { checkDays, FORMATS } from "../schema";
import { logoFields, replaceLogo } from "./logos";

/** The row to change, or with a null `id` where to make a new one. */
export type Slot = { id: string | null; fresh: { conferenceId: string; position: number } };

export type ListRule = {
  table: Prisma.ModelName;
  /** The column that names a row in the log. */
  nameColumn?: string;
  /** Returns the row's name. */
  save: (tx: Tx, slot: Slot, input: unknown) => Promise<string>;
  beforeRemoving?: (tx: Tx, id: string, scope: Scope) => Promise<void>;
};

const named = z.object({ name: requiredLine() });
const kindInput = named
  .extend({ format: z.enum(FORMATS), minutes: wholeNumber(0, 1440) })
  .refine(({ format, minutes }) => format === "poster" || minutes > 0, {
    path: ["minutes"],
    error: "conferences.lists.kinds.needsLength",
  });
const placeInput = named.extend({ purpose: line(), address: line(500) });
const sponsorInput = named.extend({ url: orNull(webAddress), ...logoFields });
const editionInput = z
  .object({ city: requiredLine(), startDate: day, endDate: day, url: orNull(webAddress) })
  .superRefine(checkDays);
const pageInput = z.object({
  title: requiredLine(80),
  body: text(50_000),
  isPublic: checkbox,
  version: orNull(version),
});
const committeeInput = named.extend({ isPublic: checkbox });

function freeRef(name: string, taken: { ref: string }[]): string {
  const stem = slugify(name) || "item";
  let ref = stem;
  for (let number = 2; taken.some((row) => row.ref === ref); number++) ref = `${stem}-${number}`;
  return ref;
}

export const LIST_RULES = {
  topics: {
    table: "Topic",
    async save(tx, { id, fresh }, input) {
      const data = parseInput(named, input);
      await (id ? tx.topic.update({ where: { id }, data }) : tx.topic.create({ data: { ...data, ...fresh } }));
      return data.name;
    },
  },
  tracks: {
    table: "Track",
    async save(tx, { id, fresh }, input) {
      const data = parseInput(named, input);
      await (id ? tx.track.update({ where: { id }, data }) : tx.track.create({ data: { ...data, ...fresh } }));
      return data.name;
    },
  },
  kinds: {
    table: "ContributionKind",
    async save(tx, { id, fresh }, input) {
      const data = parseInput(kindInput, input);
      const ref = freeRef(
        data.name,
        await tx.contributionKind.findMany({ where: { conferenceId: fresh.conferenceId } }),
      );
      if (id) await tx.contributionKind.update({ where: { id }, data });
      else await tx.contributionKind.create({ data: { ...data, ...fresh, ref } });
      return data.name;
    },
    async beforeRemoving(tx, id, scope) {
      const conferenceId = scope.conference.id;
      await announce(tx, "kindRemoving", { scope, kindId: id });
      if ((await tx.contributionKind.count({ where: { conferenceId } })) === 1)
        throw notPossible("conferences.lists.kinds.last");
    },
  },
  places: {
    table: "Place",
    async save(tx, { id, fresh }, input) {
      const data = parseInput(placeInput, input);
      await (id ? tx.place.update({ where: { id }, data }) : tx.place.create({ data: { ...data, ...fresh } }));
      return data.name;
    },
  },
  sponsors: {
    table: "Sponsor",
    async save(tx, { id, fresh }, input) {
      const { name, url, ...upload } = parseInput(sponsorInput, input);
      const current = id ? await tx.sponsor.findUnique({ where: { id } }) : null;
      const data = { name, url, logoId: await replaceLogo(tx, fresh.conferenceId, current?.logoId ?? null, upload) };
      await (id ? tx.sponsor.update({ where: { id }, data }) : tx.sponsor.create({ data: { ...data, ...fresh } }));
      return name;
    },
    beforeRemoving: async (tx, id) => deleteFiles(tx, [(await tx.sponsor.findUniqueOrThrow({ where: { id } })).logoId]),
  },
  editions: {
    table: "PastEdition",
    nameColumn: "city",
    async save(tx, { id, fresh }, input) {
      const data = parseInput(editionInput, input);
      if (id) await tx.pastEdition.update({ where: { id }, data });
      else await tx.pastEdition.create({ data: { ...data, ...fresh } });
      return data.city;
    },
  },
  pages: {
    table: "SitePage",
    nameColumn: "title",
    async save(tx, { id, fresh }, input) {
      const { version, ...data } = parseInput(pageInput, input);
      if (id) {
        const where = { id, version: version ?? 0 };
        refuseIfStale(await tx.sitePage.updateMany({ where, data: { ...data, version: { increment: 1 } } }));
      } else {
        const taken = await tx.sitePage.findMany({
          where: { conferenceId: fresh.conferenceId },
          select: { ref: true },
        });
        await tx.sitePage.create({ data: { ...data, ...fresh, ref: freeRef(data.title, taken) } });
      }
      return data.title;
    },
  },
  committees: {
    table: "Committee",
    async save(tx, { id, fresh }, input) {
      const data = parseInput(committeeInput, input);
      if (id) await tx.committee.update({ where: { id }, data });
      else await tx.committee.create({ data: { ...data, ...fresh, kind: "other" } });
      return data.name;
    },
  },
} satisfies Record<string, ListRule>;

export type ListName = keyof typeof LIST_RULES;
