import { expect, test } from "vitest";
import { TextIndex } from "@/lib/core/text/similarity";

const TEXTS = ["Optimising vehicle routes", "Localización de instalaciones", "施設の最適配置について", ""];
const index = new TextIndex(TEXTS);

test.each([
  ["routing of vehicles", [0]],
  ["LOCALIZACION", [1]],
  ["最適配置", [2]],
  ["the \\vehicle and", []],
  ["", []],
])("%s is like %j only", (query, alike) => {
  expect([...index.similarities(query)].flatMap((similarity, at) => (similarity === 0 ? [] : at))).toEqual(alike);
});

test("a text is wholly like itself", () => {
  expect(index.similarities(TEXTS[0])[0]).toBeCloseTo(1);
});
