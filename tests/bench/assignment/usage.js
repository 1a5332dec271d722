// Loaded into a measured process, which then reports its own CPU time and peak memory.
import { writeSync } from "node:fs";

process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));
