// npm runs this before packing, also for an install from git, and after any install in the checkout. Only packing needs a build.
import { realpathSync } from "node:fs";
import { attempt, root } from "./steps.js";

const { npm_command: command = "", INIT_CWD: calledFrom = root } = process.env;
const isPacking = ["pack", "publish"].includes(command);
const isDependency = !`${realpathSync(calledFrom)}/`.startsWith(`${realpathSync(root)}/`);

if (isPacking || isDependency) {
  // For a dependency, npm has just installed the packages itself.
  const flags = isDependency && !isPacking ? ["--installed"] : [];
  process.exit(attempt([process.execPath, "bin/setup.js", ...flags], { quiet: true }) ? 0 : 1);
}
