// The accepted submissions that a programme's rows name.

import { randomUUID } from "node:crypto";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import { plainLine } from "@/lib/core/markup/html";
import type { Cell } from "@/lib/core/sheets/grid";
import { readWhole } from "@/lib/core/sheets/numbers";
import { fold } from "@/lib/core/text/clean";
import { groupBy } from "@/lib/core/text/group-by";
import type { ImportedPerson, PeopleIndex } from "@/lib/features/people/commands/people-index";
import {
  type ImportedPaper,
  importSubmissions,
  lockSubmissionNumbers,
} from "@/lib/features/submissions/commands/importing";
import { paperInput } from "@/lib/features/submissions/schema/imported";
import { acceptedSubmissions } from "@/lib/platform/access/publication";
import type { ContributionFormat } from "@/lib/platform/db/client";
import { asMarkup } from "@/lib/workflows/exchange/shared/foreign-text";
import type { Run } from "../importer";

export type Talk = { id: string; number: number; title: string; kind: { format: ContributionFormat; minutes: number } };

const titleKey = (title: string): string => fold(plainLine(title)).replace(/[^\p{L}\p{N}]+/gu, "");

export class TalkIndex {
  private readonly byNumber: Map<number, Talk>;
  private readonly byTitle: Map<string, Talk[]>;
  private readonly added: ImportedPaper[] = [];

  private constructor(
    private readonly run: Run,
    talks: Talk[],
    private readonly kinds: (Talk["kind"] & { ref: string })[],
    private lastNumber: number,
  ) {
    this.byNumber = new Map(talks.map((talk) => [talk.number, talk]));
    this.byTitle = groupBy(talks, ({ title }) => titleKey(title));
  }

  static async of(run: Run): Promise<TalkIndex> {
    const { tx } = run;
    const conferenceId = run.scope.conference.id;
    const talks = await tx.submission.findMany({
      where: { conferenceId, OR: [acceptedSubmissions(conferenceId), { slot: { isNot: null } }] },
      select: { id: true, number: true, title: true, kind: true },
    });
    const kinds = await tx.contributionKind.findMany({ where: { conferenceId }, orderBy: { position: "asc" } });
    return new TalkIndex(run, talks, kinds, run.choices.addTalks ? await lockSubmissionNumbers(tx, conferenceId) : 0);
  }

  withNumber(cell: Cell): Talk | undefined {
    return this.byNumber.get(readWhole(cell) ?? -1);
  }

  withTitle(title: string): Talk[] {
    return title ? (this.byTitle.get(titleKey(title)) ?? []) : [];
  }

  /** A number and a title must agree, since the sheet's numbers may be its own. */
  find(field: string, number: string, title: string): Talk | undefined {
    const numbered = this.withNumber(number);
    if (numbered && (!title || titleKey(title) === titleKey(numbered.title))) return numbered;
    const [titled, another] = this.withTitle(title);
    if (another) throw invalidField(field, "imports.problems.sameTitle", { value: title.slice(0, 80) });
    if (titled || !numbered || this.run.choices.addTalks) return titled;
    throw invalidField(field, "imports.problems.otherTitle", {
      number: numbered.number,
      title: plainLine(numbered.title),
    });
  }

  /** The entries of a cell: numbers, or titles, or "12 Title". */
  listed(cell: string): Talk[] {
    const isNumbers = /^[\d\s#,;]+$/.test(cell);
    const parts = isNumbers
      ? cell.split(/[\s#,;]+/)
      : this.withTitle(cell)[0]
        ? [cell]
        : cell.split(cell.includes("\n") ? "\n" : /[;|]/);
    return parts
      .map((part) => part.trim())
      .filter(Boolean)
      .map((part) => {
        const [, number = "", title = part] = this.withTitle(part)[0]
          ? []
          : (/^#?(\d+)\b[.:)]? *(.*)$/.exec(part) ?? []);
        const talk = this.find("talks", number, title);
        if (!talk) throw invalidField("talks", "imports.problems.noTalk", { value: part.slice(0, 80) });
        return talk;
      });
  }

  /** As an accepted submission without an abstract. */
  add(title: string, authors: ImportedPerson[], format: ContributionFormat): Talk {
    const kind = this.kinds.find((one) => one.format === format) ?? this.kinds[0] ?? { ref: "", format, minutes: 0 };
    const paper = parseInput(paperInput, {
      ...{ number: this.lastNumber + 1, title: asMarkup(title, "markdown"), status: "accepted", kind: kind.ref },
      authors: authors.map((author, at) => ({ ...author, isPresenter: at === 0, isContact: at === 0 })),
    });
    const talk = { id: randomUUID(), number: ++this.lastNumber, title: paper.title, kind };
    this.added.push({ ...paper, id: talk.id });
    this.byTitle.set(titleKey(talk.title), [talk]);
    return talk;
  }

  async save(roster: PeopleIndex): Promise<void> {
    const { tx, scope } = this.run;
    if (this.added.length > 0) await importSubmissions(tx, scope.conference.id, roster, this.added);
  }
}
