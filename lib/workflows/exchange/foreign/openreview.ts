// OpenReview's notes, as versions 1 and 2 of its API give them: submissions, and replies to them.

import { splitKeywords } from "@/lib/core/markup/import/manuscript";
import { groupBy } from "@/lib/core/text/group-by";
import { STATUSES } from "../shared/papers";
import type { Entry } from "./entry";
import type { ImportedConference, Reader } from "./imported-conference";

/** Version 2 wraps each value in an object. */
function valuesOf(content: Entry, ...fields: string[]): string[] {
  const entries = fields.flatMap((field) => content.list(field));
  return entries.flatMap((entry) => entry.list("value").map((one) => one.text("value", "fullname")));
}

const textOf = (content: Entry, ...fields: string[]): string => valuesOf(content, ...fields).find(Boolean) ?? "";
const invitationsOf = (note: Entry): string[] => [...note.names("invitation"), ...note.names("invitations")];
const typeOf = (note: Entry): string => invitationsOf(note)[0]?.split("/").at(-1)?.replaceAll("_", " ") ?? "?";
const isReply = (note: Entry): boolean =>
  note.text("replyto") !== "" || (note.text("forum") || note.text("id")) !== note.text("id");

/** Replies come in the same list, or inside their submission. Programs that fetch notes wrap them in lists of their own. */
function notesIn(parent: Entry): Entry[] {
  const lists = ["value", "notes", "submissions", "details", "replies", "directReplies"];
  const inner = lists
    .filter((key) => typeof parent.peek(key) === "object")
    .flatMap((key) => parent.list(key).flatMap(notesIn));
  return parent.peek("content") ? [parent, ...inner] : inner;
}

/** From the last part of the venue's id or of an invitation, or else from the venue's name: "ICLR 2024 poster". */
function standingOf(note: Entry, content: Entry): string {
  const [venueId, venue] = [textOf(content, "venueid"), textOf(content, "venue")];
  const isNew = note.peek("invitations") !== undefined;
  // Version 2 keeps the invitation of a withdrawal that was undone.
  const marks = [venueId, ...(isNew && venueId ? [] : invitationsOf(note))].map((id) => id.split("/").at(-1) ?? "");
  if (marks.includes("Withdrawn_Submission")) return "withdrawn";
  if (marks.some((mark) => /^(Desk_)?Rejected_Submission$/.test(mark))) return "rejected";
  if (!venueId || marks[0] === "Submission" || /^Submitted to |\b(submission|submitted)$/i.test(venue)) return "";
  // A venue can name further stages, such as "Under_Review", below its own id.
  const stage = venueId.startsWith(`${note.text("domain")}/`) ? marks[0] : "";
  if (stage) return stage.replaceAll("_", " ");
  const form = /\b(oral|poster|spotlight)$/i.exec(venue)?.[1];
  // Only accepted papers have the venue's own id, but version 1 gave it to all.
  return form ? `Accept (${form})` : isNew ? "accepted" : venue;
}

function readSubmission(imported: ImportedConference, note: Entry, number: number, replies: Entry[]): void {
  const content = note.child("content");
  const decisions = replies.filter((reply) => textOf(reply.child("content"), "decision") !== "");
  const metaReviews = replies.filter((reply) => invitationsOf(reply).some((id) => id.endsWith("/Meta_Review")));
  const verdict = decisions.at(-1) ?? metaReviews.at(-1);
  const decided = verdict
    ? textOf(verdict.child("content"), "decision", "recommendation")
    : textOf(content, "decision");
  verdict?.repeats("number");
  verdict?.child("content").child("decision").repeats("description");
  verdict?.child("content").repeats("title");
  const standing = standingOf(note, content);
  // A meta-review only recommends, so it counts where nothing else tells.
  const isOverruled = STATUSES.read(standing) === "withdrawn" || (standing && verdict && !decisions.includes(verdict));
  for (const reply of replies) {
    if (reply === verdict) continue;
    reply.settle();
    imported.leaveOut("reply", { name: typeOf(reply), entry: `#${number}` });
  }
  const [ids, keywords] = [valuesOf(content, "authorids"), valuesOf(content, "keywords")];
  const names = valuesOf(content, "authors");
  if (names.join() === "Anonymous" || names.length === 0) imported.leaveOut("anonymous", { entry: `#${number}` });
  if (ids.some((id) => id.startsWith("~"))) imported.leaveOut("profiles");
  const stamp = Number(note.text("cdate", "tcdate"));
  // In milliseconds, unless a script has made seconds of them.
  const created = stamp < 1e10 ? stamp * 1000 : stamp;
  imported.addPaper({
    ...{ number, title: textOf(content, "title"), body: textOf(content, "abstract") },
    decision: isOverruled ? standing : decided || standing,
    keywords: keywords.length === 1 ? splitKeywords(keywords.join()) : keywords.filter(Boolean),
    topics: valuesOf(content, "primary_area", "subject_areas").filter((name) => name && name.length <= 200),
    track: textOf(content, "track"),
    submittedAt: created > 0 && created < 1e13 ? new Date(created) : undefined,
    authors: (names.length > 0 ? names : ["Anonymous"]).map((name, at) => {
      // An address gives access to the submission, so it is taken only where it surely is this author's.
      const id = ids.length === names.length ? (ids[at] ?? "") : "";
      return imported.person({ givenName: name.replace(/\*+$/, ""), email: id.includes("@") ? id : null });
    }),
  });
  if (ids.length > 0 && ids.length !== names.length) imported.leaveOut("unpaired", { entry: `#${number}` });
}

export const openReview: Reader = {
  format: "OpenReview",
  notation: "markdown",
  read(root, imported) {
    const byId = groupBy(notesIn(root), (note) => note.text("id") || note);
    const notes = [...byId.values()].flatMap(([first, ...copies]) => {
      for (const copy of copies) copy.settle();
      return first ?? [];
    });
    const replies = groupBy(notes.filter(isReply), (note) => note.text("forum", "replyto"));
    const submissions = notes.filter((note) => !isReply(note));
    let last = submissions.reduce((most, note) => Math.max(most, Number(note.text("number")) || 0), 0);
    for (const note of submissions) {
      const [id, stated] = [note.text("id"), Number(note.text("number"))];
      const number = stated > 0 && !imported.papers.has(stated) ? stated : ++last;
      if (stated > 0 && number !== stated) imported.leaveOut("renumbered", { entry: `#${stated} → #${number}` });
      if (note.flag("ddate")) {
        note.settle();
        imported.leaveOut("deleted", { entry: `#${number}` });
        continue;
      }
      imported.attempt(`#${number}`, note, () => readSubmission(imported, note, number, replies.get(id) ?? []));
      replies.delete(id);
    }
    for (const [forum, strays] of replies)
      for (const stray of strays) {
        stray.settle();
        imported.leaveOut("stray", { entry: forum });
      }
  },
};
