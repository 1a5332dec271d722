/** The words that Plenum adds to a text, in English. Each is a key under `markup.words` too. */
export const ENGLISH_WORDS = {
  ...{ table: "Table", figure: "Figure", algorithm: "Algorithm", equation: "Eq.", line: "line" },
  ...{ theorem: "Theorem", lemma: "Lemma", proposition: "Proposition", corollary: "Corollary" },
  ...{ conjecture: "Conjecture", claim: "Claim", definition: "Definition", example: "Example", problem: "Problem" },
  ...{ remark: "Remark", assumption: "Assumption", observation: "Observation", proof: "Proof" },
  ...{ references: "References", and: "and", to: "to" },
};

export type Words = typeof ENGLISH_WORDS;
