import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

export const sharedPath = (path = "") => resolve("..", "shared", "data", path);

/** Tests that read other people's data skip without it, except under CI. */
export const hasSharedData = existsSync(sharedPath());
if (!hasSharedData && process.env.CI) throw new Error("../shared/data is missing");

export const SHARED_MANUSCRIPTS = sharedPath("../inputs/manuscripts");
export const CADIZ_FILE = sharedPath("cadiz-2019/conference.json");
export const readCadiz = () => JSON.parse(readFileSync(CADIZ_FILE, "utf8"));
