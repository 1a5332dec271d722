import { z } from "zod";
import { paperInput } from "@/lib/features/submissions/schema/imported";
import { checked, ImportedConference } from "./imported-conference";

const words = z.string().nullish();
const contact = z.object({
  email: words,
  given_name: words,
  family_name: words,
  first: words,
  last: words,
  affiliation: words,
});
const paper = z.looseObject({
  pid: paperInput.shape.number,
  title: words,
  abstract: words,
  authors: z.array(contact.extend({ contact: z.boolean().optional() })).default([]),
  topics: z.union([z.array(z.string()), z.record(z.string(), z.unknown())]).default([]),
  pc_conflicts: z.record(z.string(), z.unknown()).default({}),
  status: words,
  decision: words,
  submitted_at: z.number().min(0).max(1e10).optional(),
});
const READ = [...Object.keys(paper.shape), "object", "submitted", "withdrawn"];

export function readHotCrp(data: unknown): ImportedConference {
  const imported = new ImportedConference("HotCRP");
  for (const entry of checked(z.array(paper), data, imported.format)) {
    if (entry.status === "draft" || entry.draft === true) {
      imported.leaveOut("draft");
      continue;
    }
    imported.leaveOutOthers(entry, READ);
    const { topics, status, decision, submitted_at } = entry;
    const isOwnWording = decision && /^(accept|reject)/.test(status ?? "");
    imported.addPaper({
      number: entry.pid,
      title: entry.title ?? "",
      body: entry.abstract ?? "",
      topics: Array.isArray(topics) ? topics : Object.keys(topics).filter((name) => topics[name]),
      status: imported.status((status === "withdrawn" || isOwnWording ? status : (decision ?? status)) ?? ""),
      submittedAt: submitted_at ? new Date(submitted_at * 1000) : undefined,
      authors: entry.authors.map((author) => ({
        ...imported.person({
          ...author,
          givenName: author.given_name ?? author.first,
          familyName: author.family_name ?? author.last,
        }),
        isContact: author.contact,
      })),
    });
    for (const [address, type] of Object.entries(entry.pc_conflicts)) {
      if (!type || type === "none") continue;
      const member = address.toLowerCase();
      if (!imported.members.has(member)) {
        imported.members.set(member, {
          person: imported.person({ email: address }),
          isChair: false,
          isExternal: true,
          topics: [],
        });
        imported.leaveOut("nameless");
      }
      imported.bids.push({ member, number: entry.pid, value: "conflict" });
    }
  }
  return imported;
}
