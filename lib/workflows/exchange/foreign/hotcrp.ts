import { z } from "zod";
import { paperInput } from "../papers";
import { Arrival, checked } from "./arrival";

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

export function readHotCrp(data: unknown): Arrival {
  const arrival = new Arrival("HotCRP");
  for (const entry of checked(z.array(paper), data, arrival.format)) {
    if (entry.status === "draft" || entry.draft === true) {
      arrival.leaveOut("draft");
      continue;
    }
    arrival.leaveOutOthers(entry, READ);
    const { topics, status, decision, submitted_at } = entry;
    const isOwnWording = decision && /^(accept|reject)/.test(status ?? "");
    arrival.addPaper({
      number: entry.pid,
      title: entry.title ?? "",
      body: entry.abstract ?? "",
      topics: Array.isArray(topics) ? topics : Object.keys(topics).filter((name) => topics[name]),
      status: arrival.status((status === "withdrawn" || isOwnWording ? status : (decision ?? status)) ?? ""),
      submittedAt: submitted_at ? new Date(submitted_at * 1000) : undefined,
      authors: entry.authors.map((author) => ({
        ...arrival.person({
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
      if (!arrival.members.has(member)) {
        arrival.members.set(member, {
          person: arrival.person({ email: address }),
          isChair: false,
          isExternal: true,
          topics: [],
        });
        arrival.leaveOut("nameless");
      }
      arrival.bids.push({ member, number: entry.pid, value: "conflict" });
    }
  }
  return arrival;
}
