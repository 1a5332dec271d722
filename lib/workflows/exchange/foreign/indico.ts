import { z } from "zod";
import { paperInput } from "@/lib/features/submissions/schema/imported";
import { checked, ImportedConference } from "./imported-conference";

const words = z.string().nullish();
const titled = z.union([z.string(), z.object({ title: z.string() }).transform(({ title }) => title)]);
const person = z.object({
  first_name: words,
  last_name: words,
  email: words,
  affiliation: words,
  is_speaker: z.boolean().default(false),
  author_type: words,
});
const abstract = z.looseObject({
  friendly_id: paperInput.shape.number,
  title: z.string(),
  content: words,
  state: words,
  accepted_track: titled.nullish(),
  submitted_for_tracks: z.array(titled).default([]),
  submitted_dt: z.coerce.date().nullish(),
  persons: z.array(person).default([]),
});
const ORDER = ["primary", "secondary"];
const rank = ({ author_type }: z.output<typeof person>): number => (ORDER.indexOf(author_type ?? "") + 3) % 3;

export function readIndico(data: unknown): ImportedConference {
  const imported = new ImportedConference("Indico");
  for (const entry of checked(z.object({ abstracts: z.array(abstract) }), data, imported.format).abstracts) {
    const state = entry.state ?? "";
    if (["merged", "duplicate", "invited"].includes(state)) {
      imported.leaveOut(state === "invited" ? "draft" : "merged");
      continue;
    }
    imported.leaveOutOthers(entry, [...Object.keys(abstract.shape), "id"]);
    if (!entry.accepted_track && entry.submitted_for_tracks.length > 1) imported.leaveOut("tracks");
    imported.addPaper({
      number: entry.friendly_id,
      title: entry.title,
      body: entry.content ?? "",
      track: entry.accepted_track ?? entry.submitted_for_tracks[0],
      status: imported.status(state),
      submittedAt: entry.submitted_dt ?? undefined,
      authors: entry.persons
        .toSorted((a, b) => rank(a) - rank(b))
        .map((author) => ({
          ...imported.person({ ...author, givenName: author.first_name, familyName: author.last_name }),
          isPresenter: author.is_speaker,
        })),
    });
  }
  return imported;
}
