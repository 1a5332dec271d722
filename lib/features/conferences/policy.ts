import { z } from "zod";
import { email, lines } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import { type Actor, isOperator } from "@/lib/platform/access/actor";
import type { Scope } from "@/lib/platform/access/scope";
import {
  allOf,
  allowIf,
  demand,
  isKnown,
  isNotArchived,
  mayOperate,
  mayOrganize,
  type Verdict,
} from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { type CreationPolicy, db, transact } from "@/lib/platform/db/client";

export const CREATORS = ["admins", "listed", "everyone"] as const;

export async function getCreationPolicy(): Promise<Omit<CreationPolicy, "id">> {
  return (await db().creationPolicy.findFirst()) ?? { creators: "admins", listed: [] };
}

export async function setCreationPolicy(actor: Actor, input: unknown): Promise<void> {
  demand(mayOperate(actor));
  const given = parseInput(z.object({ creators: z.enum(CREATORS), listed: lines(2000) }), input);
  const listed = given.listed.map((entry) => (entry.includes("@") ? entry : `@${entry}`).toLowerCase());
  const bad = listed.find((entry) => !email.safeParse(entry.replace(/^@/, "any@")).success);
  if (bad) throw invalidField("listed", "accounts.admin.badEntry", { entry: bad });
  const data = { creators: given.creators, listed };
  await transact(async (tx) => {
    await tx.creationPolicy.upsert({ where: { id: 1 }, create: data, update: data });
    await record(tx, { actor }, "conferences.audit.creatorsChanged", { detail: data });
  });
}

export async function mayCreateConference(actor: Actor): Promise<Verdict> {
  if (actor.kind !== "user" || isOperator(actor)) return isKnown(actor);
  const { creators, listed } = await getCreationPolicy();
  const isListed = actor.emails.some((address) =>
    listed.some((entry) => (entry.startsWith("@") ? address.endsWith(entry) : address === entry)),
  );
  return allowIf(creators === "everyone" || (creators === "listed" && isListed), "conferences.mayNotCreate");
}

/** An archive stays as it was, until the settings take it out of that state. */
export function mayEditConference(scope: Scope): Verdict {
  return allOf(mayOrganize(scope), isNotArchived(scope));
}
