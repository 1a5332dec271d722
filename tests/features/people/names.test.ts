import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { alikePairs } from "@/lib/core/text/alike-names";
import { orcid } from "@/lib/features/people/schema";
import { hasSharedData, sharedPath } from "../../support/shared-data";

test.each([
  ["Jörg Müller", "Joerg Mueller", true],
  ["Jörg Müller", "Jorg Muller", true],
  ["J.-L. Picard", "Jean Luc Picard", true],
  ["Ana Ruiz", "Ana Ruiz-Gómez", true],
  ["Mª Carmen de la Vega", "María del Carmen Vega", true],
  ["Zhu Wen", "Wen Zhu", true],
  ["Xiao-Ming Li", "Xiaoming LI", true],
  ["JF O'Neill", "John F. O’Neill", true],
  ["王伟", "王 伟", true],
  ["Ana Ruiz Gómez", "Ana Ruiz Pérez", false],
  ["Ana Ruiz", "Alba Ruiz", false],
  ["J. A. Smith", "J. B. Smith", false],
  ["Ana García López", "Ana López García", false],
  ["Wei Xue", "Wei Xu", false],
  ["—", "—", false],
])("%s and %s: %s", (a, b, alike) => {
  expect([alikePairs([a, b]).length, alikePairs([b, a]).length]).toEqual(alike ? [1, 1] : [0, 0]);
});

test.skipIf(!hasSharedData)(
  "on the Cádiz names, 95% of true pairs are suggested and 95% of suggestions are true",
  () => {
    const lines = readFileSync(sharedPath("cadiz-2019/printed-names.csv"), "utf8").trim().split("\n").slice(1);
    const rows = lines.map((line) => line.split(","));
    const truePairs = rows.flatMap(([person], index) =>
      rows.slice(0, index).filter(([other]) => other === person),
    ).length;
    const suggested = alikePairs(rows.map(([, name]) => name));
    const right = suggested.filter(([a, b]) => rows[a][0] === rows[b][0]).length;
    console.log(`${right} of ${truePairs} true pairs found, in ${suggested.length} suggestions`);
    expect(right / truePairs).toBeGreaterThanOrEqual(0.95);
    expect(right / suggested.length).toBeGreaterThanOrEqual(0.95);
  },
);

test("an ORCID iD is read in its usual forms, and its checksum is checked", () => {
  expect(orcid.parse(" https://orcid.org/0000-0002-1825-0097")).toBe("0000-0002-1825-0097");
  expect(orcid.parse("000000021694233x")).toBe("0000-0002-1694-233X");
  expect(orcid.safeParse("0000-0002-1825-0079").success).toBe(false);
});
