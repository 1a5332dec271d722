import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { type Part, readParts } from "../internal/parts";
import { readBookSettings } from "../internal/settings";
import { mayEditBook } from "../policy";
import type { Settings } from "../schema/settings";

export async function listParts(scope: Scope): Promise<Part[]> {
  assertAllowed(mayEditBook(scope));
  return readParts(scope.conference.id, await readBookSettings(scope.conference.id));
}

export async function getBookSettings(scope: Scope): Promise<Settings> {
  assertAllowed(mayEditBook(scope));
  return readBookSettings(scope.conference.id);
}
