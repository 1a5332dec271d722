import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { chooser } from "./chooser";
import { shrink } from "./shrink";

// In a process of its own, since it moves the clock.
test("a few seeds of the simulation pass", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, [
    "tests/simulation/run.js",
    "--seeds",
    "3",
    "--steps",
    "120",
    "--shrink",
    "20",
  ]).catch((failure) => failure);
  expect(stdout.match(/^seed \d: \d{2,} steps done, \d+ refused, \d{2,} mails checked$/gm), stdout).toHaveLength(3);
}, 300_000);

test("a failure shrinks to the steps that it needs", async () => {
  const script = Array.from({ length: 300 }, (_, at) => at);
  const fails = async (steps) => [0, 41, 42, 170, 299].every((step) => steps.includes(step));
  expect(await shrink(script, fails, 60)).toEqual([0, 41, 42, 170, 299]);
});

test("a step makes the same choice when other candidates are left out", () => {
  const candidates = [..."abcdefgh"].map((key) => ({ key }));
  const chosen = chooser(7)(candidates);
  for (const other of candidates.filter((one) => one !== chosen))
    expect(chooser(7)(candidates.filter((one) => one !== other))).toBe(chosen);
});
