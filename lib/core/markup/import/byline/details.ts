// Title pages often name their authors a second time, with a postal address or an ORCID number.

import { fold } from "@/lib/core/text/clean";
import { CONTACT, POSTAL_LABEL } from "./lexicon";
import { bare, labelsIn, leadingNames, splitNames } from "./names";

const wordsOf = (name: string): string[] => fold(name).match(/[a-z]{2,}/g) ?? [];

/** Follows a byline line by line, to tell such details from further authors and affiliations. */
export class Details {
  private readonly names = new Set<string>();
  private readonly words = new Set<string>();
  private hasPlaces = false;
  /** Where marks tie the authors to a list of affiliations, no author follows that list. */
  private hasMarks = false;
  /** The affiliations come with the second mention of each author. */
  isListedAgain = false;
  private isOpen = false;

  seeNames(names: string[]): void {
    this.isOpen = false;
    for (const words of names.map(wordsOf)) {
      if (words.length > 1) this.names.add(words.join(" "));
      for (const word of words) this.words.add(word);
    }
  }

  seePlace(isMarked: boolean): void {
    this.hasMarks ||= isMarked;
    this.hasPlaces = true;
  }

  /** Whether the line begins with an author who was named before. */
  repeats(text: string): boolean {
    return this.names.has(wordsOf(splitNames(text.replace(/(?<=\p{L}):/u, ","))[0]?.name ?? "").join(" "));
  }

  /** `startsAnew` is true of a line that bears an affiliation's mark, or that a command or a label began. */
  include(text: string, startsAnew: boolean): boolean {
    if (!this.hasPlaces || this.isListedAgain) return false;
    const words = bare(text);
    const isHeading =
      (CONTACT.test(words) && !text.includes("@")) ||
      /^orcid/i.test(words) ||
      POSTAL_LABEL.test(words) ||
      (labelsIn(text).length > 0 && /^(authors?\W*s?)?$/i.test(words) && !text.includes("@"));
    if (isHeading || (!startsAnew && this.repeats(text))) this.isOpen = true;
    else if (startsAnew) this.isOpen &&= words === "";
    else if (this.isOpen) {
      const found = leadingNames(text);
      const isStranger = found?.rest === "" && !wordsOf(found.names).some((word) => this.words.has(word));
      this.isOpen = !isStranger || this.hasMarks;
    }
    return this.isOpen;
  }
}
