import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { validate } from "dockerfile-utils";
import { expect, test } from "vitest";
import { findProgram } from "../../bin/programs.js";
import { scratchFolder } from "../support/cli";

const compose = findProgram("docker-compose");
const dockerfile = readFileSync("Dockerfile", "utf8");
const enginesOf = (folder: string) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).engines.node;

test.runIf(compose)("Compose accepts its file, with the one setting that is required", () => {
  const folder = scratchFolder();
  copyFileSync("docker-compose.yml", join(folder, "docker-compose.yml"));
  writeFileSync(join(folder, ".env"), "POSTGRES_PASSWORD=abc123\n");
  const flags = ["--profile", "mail", "config", "--format", "json"];
  const { services } = JSON.parse(execFileSync(compose, flags, { cwd: folder, encoding: "utf8" }));
  rmSync(folder, { recursive: true });
  expect(Object.keys(services).sort()).toEqual(["database", "mail", "web", "worker"]);
  expect(services.web.environment.DATABASE_URL).toBe("postgresql://plenum:abc123@database:5432/plenum");
  expect(services.worker.healthcheck.test.at(-1)).toMatch(/^fetch\(.* \? 0 : 1\)\)$/);
});

test("the Dockerfile passes its linter", () => {
  expect(validate(dockerfile).map(({ message }) => message)).toEqual([]);
  expect(validate(`${dockerfile}COPY onlyOneArgument\n`)).not.toEqual([]);
});

test("the package admits the versions of Node that Prisma does, and the image has the latest of them", () => {
  expect(enginesOf(".")).toBe(enginesOf("node_modules/@prisma/client"));
  const majors = [...dockerfile.matchAll(/^FROM node:(\d+)/gm)].map(([, major]) => Number(major));
  const newest = Number(/>=(\d+)/.exec(enginesOf("."))[1]);
  expect(majors.map((major) => major >= newest)).toEqual([true, true]);
});
