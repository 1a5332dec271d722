// Whose an address is. Its owner can edit the submission, so it is given only where the file leaves no doubt.

import { fold } from "@/lib/core/text/clean";

type Holder = { name: string; email: string };

const MAX_NAME_WORDS = 5;

/** Whether the letters are starts of different words, one of them whole: "zabad" or "abad.zoe" for Zoe Abad. */
function isMadeOf(letters: string, words: string[], hasWhole = false): boolean {
  if (!letters) return hasWhole;
  return words.some((word, at) => {
    let shared = 0;
    while (shared < word.length && word[shared] === letters[shared]) shared++;
    return (shared > 1 ? [shared, 1] : [shared]).some(
      (length) =>
        length > 0 &&
        isMadeOf(letters.slice(length), words.toSpliced(at, 1), hasWhole || (length === word.length && length > 1)),
    );
  });
}

export class AddressBook<Author extends Holder> {
  /** Addresses that no author was given. */
  readonly unclaimed = new Set<string>();
  private readonly given = new Set<string>();
  private readonly words: Map<Author, string[]>;

  constructor(private readonly authors: Author[]) {
    this.words = new Map(
      authors.map((author) => [author, (fold(author.name).match(/[a-z]+/g) ?? []).slice(-MAX_NAME_WORDS)]),
    );
  }

  /** `near` are the authors that the addresses stand with. With `isTied`, a mark, a name or the layout says so. */
  give(addresses: string[], near: Author[], isTied: boolean): void {
    for (const address of addresses) {
      if (this.given.has(address)) continue;
      const letters = fold(address.split("@")[0] ?? "").replace(/[^a-z]/g, "");
      const fits = (author: Author): boolean => {
        const words = this.words.get(author) ?? [];
        return words.some((word) => letters.includes(word)) && isMadeOf(letters, words);
      };
      const tied = isTied ? near.filter(fits) : [];
      const named = tied.length > 0 ? tied : this.authors.filter(fits);
      const [owner, rival] = named.length === 0 && isTied && addresses.length === 1 ? near : named;
      if (!owner || rival || owner.email) this.unclaimed.add(address);
      else {
        owner.email = address;
        this.given.add(address);
        this.unclaimed.delete(address);
      }
    }
  }
}
