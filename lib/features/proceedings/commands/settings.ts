import { text } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { refuseIfStale } from "@/lib/core/errors/refusal";
import { storePreface } from "@/lib/features/conferences/commands/settings";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { type AuditAction, logChange } from "@/lib/platform/audit/log";
import { acquireLock, type Tx, transact } from "@/lib/platform/db/client";
import { replacePicture } from "../internal/pictures";
import { readBookSettings } from "../internal/settings";
import { mayChangeBook } from "../policy";
import { imprintInput, layoutInput, versioned } from "../schema/input";
import type { Settings } from "../schema/settings";

/** `work` returns the settings that change, if any do. */
export function editBook(
  scope: Scope,
  action: AuditAction,
  work: (tx: Tx, settings: Settings) => Promise<Partial<Settings>>,
): Promise<void> {
  assertAllowed(mayChangeBook(scope));
  const conferenceId = scope.conference.id;
  return transact(async (tx) => {
    await acquireLock(tx, `book ${conferenceId}`);
    await tx.bookSettings.createMany({ data: { conferenceId }, skipDuplicates: true });
    const data = await work(tx, await readBookSettings(conferenceId, tx));
    await tx.bookSettings.update({ where: { conferenceId }, data });
    await logChange(tx, scope, action);
  });
}

function nextVersion(settings: Settings, input: unknown): { version: number } {
  refuseIfStale({ count: Number(parseInput(versioned, input).version === settings.version) });
  return { version: settings.version + 1 };
}

export function saveLayout(scope: Scope, input: unknown): Promise<void> {
  return editBook(scope, "proceedings.audit.layoutChanged", async (tx, settings) => ({
    ...parseInput(layoutInput, input),
    ...nextVersion(settings, input),
    coverId: await replacePicture(tx, scope.conference.id, settings.coverId, input),
  }));
}

export function saveImprint(scope: Scope, input: unknown): Promise<void> {
  return editBook(scope, "proceedings.audit.imprintChanged", async (_, settings) => ({
    ...parseInput(imprintInput, input),
    ...nextVersion(settings, input),
  }));
}

export function savePreface(scope: Scope, input: unknown): Promise<void> {
  return editBook(scope, "proceedings.audit.prefaceChanged", async (tx) => {
    const { version, preface } = parseInput(versioned.extend({ preface: text(50_000) }), input);
    await storePreface(tx, scope.conference.id, version, preface);
    return {};
  });
}
