// A program written against any release keeps working.

import { describe, expect, test } from "vitest";
import { openApiDocument } from "@/lib/interfaces/api/openapi";
import { buildProgram } from "@/lib/interfaces/cli/program";
import { findEntryPoints } from "../access/support/entry-points";
import { apiBreaks } from "./api-breaks";
import { RELEASES } from "./releases";

const today = () => JSON.parse(JSON.stringify(openApiDocument()));
const withoutNames = (path: string) => path.replace(/\w+(?=\])/g, "");

/** A help text's subcommands, flags and the choices of each flag, without the words that describe them. */
function offeredBy(help: string): string[] {
  const entries = help.split(/\n(?= {2}\S)/).slice(1);
  return entries.flatMap((entry) => {
    const term = entry.trim().split(/ {2,}|\n/)[0];
    const names = term.startsWith("-") ? term.replace(/<.*>/, "VALUE").split(", ") : [term.split(" ")[0]];
    const choices = /choices:([^)]*)/.exec(entry)?.[1].match(/"[^"]+"/g) ?? [];
    return [...names, ...choices.map((choice) => `${names.at(-1)} ${choice}`)];
  });
}

describe.each(RELEASES)("release $name", ({ read }) => {
  test("its API is still there", () => {
    expect(apiBreaks(JSON.parse(read("openapi.json")), today())).toEqual([]);
  });

  test("its addresses are still there", () => {
    const served = findEntryPoints().filter(({ method }) => method !== "ACTION");
    const paths = new Set(served.map(({ path }) => withoutNames(path)));
    const routes = read("routes.txt").trim().split("\n");
    expect(routes).toContain("/c/[slug]");
    expect(routes.filter((route) => !paths.has(withoutNames(route)))).toEqual([]);
  });

  const helps = read("commands.txt")
    .split(/^(?=Usage: )/m)
    .map((help) => [/^Usage: ([a-z ]+?) \[/.exec(help)[1], help]);

  test.each(helps)("`%s` still has its arguments and flags", async (name, help) => {
    const words = name.split(" ").slice(1);
    const command = words.reduce(
      (parent, word) => parent.commands.find((one) => one.name() === word),
      await buildProgram(),
    );
    const now = command.helpInformation();
    const requiredIn = (text) => text.split("\n")[0].match(/<[^>]+>/g)?.length ?? 0;
    expect(requiredIn(now)).toBeLessThanOrEqual(requiredIn(help));
    expect(command.registeredArguments.length).toBeGreaterThanOrEqual(requiredIn(help));
    expect(offeredBy(help)).toContain("--help");
    expect(offeredBy(now)).toEqual(expect.arrayContaining(offeredBy(help)));
  });
});

const SUBMISSIONS = "/conferences/{slug}/submissions";
const bodyOf = ({ requestBody }) => requestBody.content["application/json"].schema;
const answerOf = ({ responses }) => responses[201].content["application/json"].schema;

test.each([
  ["is gone", (methods) => delete methods.post],
  ["body.title is gone", ({ post }) => delete bodyOf(post).properties.title],
  ["body.extra is now required", ({ post }) => Object.assign(bodyOf(post), { required: ["extra"] })],
  ["201.number has another type", ({ post }) => Object.assign(answerOf(post).properties.number, { type: "string" })],
  ["201.state has lost values", ({ post }) => answerOf(post).properties.state.enum.pop()],
])("the comparison notices that something %s", (expected, spoil) => {
  const spoilt = today();
  spoil(spoilt.paths[SUBMISSIONS]);
  expect(apiBreaks(today(), spoilt)).toEqual([`post ${SUBMISSIONS} ${expected}`]);
});
