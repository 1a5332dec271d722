import { createHash } from "node:crypto";

export class NothingToChoose extends Error {}

/** Picks by a hash of each candidate's key, so that a step makes the same choice when other steps are left out. */
export function chooser(luck: number) {
  let turn = 0;
  return (candidates) => {
    turn++;
    const rank = (one) =>
      createHash("md5")
        .update(`${luck} ${turn} ${one?.key ?? JSON.stringify(one)}`)
        .digest("hex");
    const ranked = [...candidates].map((one) => ({ one, rank: rank(one) })).sort((a, b) => (a.rank < b.rank ? -1 : 1));
    if (ranked.length === 0) throw new NothingToChoose();
    return ranked[0].one;
  };
}
