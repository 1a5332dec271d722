// Adding to, changing, ordering and shortening any of a conference's short lists.

import { z } from "zod";
import { lines } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, orNotFound } from "@/lib/core/errors/refusal";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { type AuditAction, logChange } from "@/lib/platform/audit/log";
import { acquireLock, isUniqueViolation, type Tx, transact } from "@/lib/platform/db/client";
import { identifier } from "@/lib/platform/db/references";
import { announce } from "@/lib/platform/events/events";
import { mayEditConference } from "../policy";
import { LIST_RULES, type ListName, type ListRule, type Slot } from "./list-rules";

type Item = { id: string; name: string; position: number };
type Editing = { tx: Tx; rule: ListRule; items: Item[]; fresh: Slot["fresh"] };

async function editList(
  scope: Scope,
  list: ListName,
  action: AuditAction,
  work: (editing: Editing) => Promise<string>,
): Promise<void> {
  assertAllowed(mayEditConference(scope));
  const rule: ListRule = orNotFound(Object.hasOwn(LIST_RULES, list) ? LIST_RULES[list] : null);
  const conferenceId = scope.conference.id;
  await transact(async (tx) => {
    await acquireLock(tx, `${list} ${conferenceId}`);
    const items = await tx.$queryRaw<Item[]>`SELECT "id", ${identifier(rule.nameColumn ?? "name")} AS name, "position"
      FROM ${identifier(rule.table)} WHERE "conferenceId" = ${conferenceId} ORDER BY "position", "id"`;
    const fresh = { conferenceId, position: (items.at(-1)?.position ?? -1) + 1 };
    await logChange(tx, scope, action, { subject: await work({ tx, rule, items, fresh }), detail: { list } });
  }).catch((error: unknown) => {
    throw isUniqueViolation(error) ? invalidField("name", "conferences.lists.nameTaken") : error;
  });
}

const itemIn = (items: Item[], id: string): Item => orNotFound(items.find((item) => item.id === id));

export function saveItem(scope: Scope, list: ListName, id: string | null, input: unknown): Promise<void> {
  const action = id ? "conferences.audit.itemChanged" : "conferences.audit.itemAdded";
  return editList(scope, list, action, ({ tx, rule, items, fresh }) =>
    rule.save(tx, { id: id ? itemIn(items, id).id : null, fresh }, input),
  );
}

/** Adds an item for each line of `names` that the list lacks. */
export function addNames(scope: Scope, list: "topics" | "tracks", input: unknown): Promise<void> {
  return editList(scope, list, "conferences.audit.itemAdded", async ({ tx, rule, items, fresh }) => {
    const { names } = parseInput(z.object({ names: lines(500) }), input);
    if (names.length === 0) throw invalidField("names", "errors.required");
    const added = [...new Set(names)].filter((name) => !items.some((item) => item.name === name));
    for (const [index, name] of added.entries())
      await rule.save(tx, { id: null, fresh: { ...fresh, position: fresh.position + index } }, { name });
    return added.join(", ").slice(0, 300);
  });
}

export function removeItem(scope: Scope, list: ListName, id: string): Promise<void> {
  return editList(scope, list, "conferences.audit.itemRemoved", async ({ tx, rule, items }) => {
    const { name } = itemIn(items, id);
    await rule.beforeRemoving?.(tx, id, scope);
    await tx.$executeRaw`DELETE FROM ${identifier(rule.table)} WHERE "id" = ${id}`;
    if (list === "tracks") await announce(tx, "rolesRevoked", { scope });
    return name;
  });
}

/** The order after one item has gone a step up (-1) or down (1). */
export function afterMoving(ids: string[], id: string, step: number): string[] {
  return ids.filter((other) => other !== id).toSpliced(Math.max(0, ids.indexOf(id) + (step < 0 ? -1 : 1)), 0, id);
}

export function moveItem(scope: Scope, list: ListName, id: string, step: number): Promise<void> {
  return editList(scope, list, "conferences.audit.itemMoved", async ({ tx, rule, items }) => {
    const { name } = itemIn(items, id);
    const order = afterMoving(
      items.map((item) => item.id),
      id,
      step,
    );
    await tx.$executeRaw`UPDATE ${identifier(rule.table)} SET "position" = array_position(${order}::text[], "id") - 1
      WHERE "id" = ANY(${order}::text[])`;
    return name;
  });
}
