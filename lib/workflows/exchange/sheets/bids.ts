import { invalidField } from "@/lib/core/errors/refusal";
import type { Cell } from "@/lib/core/sheets/grid";
import { readWhole } from "@/lib/core/sheets/numbers";
import { normaliseEmail } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import { splitName } from "@/lib/core/text/split-name";
import { PeopleIndex } from "@/lib/features/people/commands/people-index";
import { dropConflictedReviews } from "@/lib/features/reviews/commands/consequences";
import { type BidWord, type ImportedBid, importBids } from "@/lib/features/reviews/commands/importing";
import { lockAssignments } from "@/lib/features/reviews/commands/rows";
import { chairedSubmissions, mayConfigure } from "@/lib/features/reviews/policy/roles";
import { allOf, isNotArchived, REVIEWING_ROLES } from "@/lib/platform/access/permission";
import { BIDS } from "../shared/bids";
import { NUMBER_HEADERS } from "../shared/papers";
import { type Finding, type Importer, skipped } from "./importer";

const columns = {
  email: ["email", "reviewer email", "email address", "correo electrónico", "correo"],
  name: ["reviewer", "member name", "reviewer name", "name", "revisor", "nombre"],
  number: [
    "submission",
    "submission number",
    "paper",
    "paper id",
    "number",
    "envío",
    "trabajo",
    "número",
    "comunicación",
    ...NUMBER_HEADERS,
  ],
  bid: ["bid", "preference", "preferencia", "puja"],
};

export const bidsImporter: Importer<keyof typeof columns> = {
  columns,
  needs: [["email", "name"], ["number"], ["bid"]],
  maxRows: 100_000,
  allowed: (scope) => allOf(mayConfigure(scope), isNotArchived(scope)),

  async open({ tx, scope }) {
    const conferenceId = scope.conference.id;
    await lockAssignments(tx, scope);
    const roster = await PeopleIndex.of(tx, conferenceId);
    const grants = await tx.roleGrant.findMany({ where: { role: { in: REVIEWING_ROLES }, person: { conferenceId } } });
    const reviewers = new Set(grants.map(({ personId }) => personId));
    const submission = chairedSubmissions(scope);
    const submissions = await tx.submission.findMany({ where: submission, select: { id: true, number: true } });
    const ids = new Map(submissions.map(({ id, number }) => [number, id]));
    const standing = new Map<string, BidWord>();
    for (const bid of await tx.bid.findMany({ where: { submission } }))
      standing.set(bid.reviewerId + bid.submissionId, bid.value);
    for (const conflict of await tx.conflict.findMany({ where: { submission, byCommittee: true } }))
      standing.set(conflict.personId + conflict.submissionId, "conflict");
    const reviews = await tx.review.findMany({
      where: { submission },
      select: { reviewerId: true, submissionId: true },
    });
    const assigned = new Set(reviews.map(({ reviewerId, submissionId }) => reviewerId + submissionId));
    const inFile = new Map<string, BidWord>();
    const bids: ImportedBid[] = [];

    const take = (values: Record<keyof typeof columns, Cell>): Finding => {
      const field = values.email ? "email" : "name";
      const who = String(values[field]);
      const email = who.includes("@") ? normaliseEmail(who) : null;
      const [person, namesake] = roster
        .matching({ ...splitName(who), email, affiliation: "", country: null })
        .filter(({ id }) => reviewers.has(id));
      if (!person || namesake)
        throw invalidField(field, person ? "imports.problems.namesakes" : "imports.problems.noReviewer", {
          value: who,
        });
      const submissionId = ids.get(readWhole(values.number) ?? -1);
      if (!submissionId) throw invalidField("number", "imports.problems.noSubmission", { value: values.number });
      const value = values.bid as BidWord | "";
      if (!value) throw invalidField("bid", "errors.required");
      const [pair, label] = [person.id + submissionId, `${fullName(person)}, #${values.number}: ${value}`];
      if ((inFile.get(pair) ?? value) !== value) throw invalidField("bid", "imports.problems.twoBids");
      inFile.set(pair, value);
      const before = standing.get(pair);
      if (before === value) return { label, outcome: "skip" };
      if (before === "conflict") return skipped(label, "imports.kept.conflict");
      if (value === "conflict" && assigned.has(pair)) throw invalidField("bid", "imports.problems.assigned");
      standing.set(pair, value);
      bids.push({ personId: person.id, submissionId, value });
      return { label, outcome: before ? "change" : "add" };
    };
    const save = async (): Promise<void> => {
      await importBids(tx, bids);
      const conflicted = bids.filter(({ value }) => value === "conflict").map(({ submissionId }) => submissionId);
      await dropConflictedReviews(tx, scope, { submissionId: { in: conflicted } });
    };
    return { vocabularies: { bid: BIDS }, take, save };
  },
};
