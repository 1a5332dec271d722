import { z } from "zod";
import { email, lines } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import type { Actor } from "@/lib/platform/access/actor";
import { assertAllowed, mayOperate } from "@/lib/platform/access/permission";
import { logChange } from "@/lib/platform/audit/log";
import { transact } from "@/lib/platform/db/client";
import { CREATORS } from "../policy";

export async function setCreationPolicy(actor: Actor, input: unknown): Promise<void> {
  assertAllowed(mayOperate(actor));
  const given = parseInput(z.object({ creators: z.enum(CREATORS), listed: lines(2000) }), input);
  const listed = given.listed.map((entry) => (entry.includes("@") ? entry : `@${entry}`).toLowerCase());
  const bad = listed.find((entry) => !email.safeParse(entry.replace(/^@/, "any@")).success);
  if (bad) throw invalidField("listed", "accounts.admin.badEntry", { entry: bad });
  const data = { creators: given.creators, listed };
  await transact(async (tx) => {
    await tx.creationPolicy.upsert({ where: { id: 1 }, create: data, update: data });
    await logChange(tx, { actor }, "conferences.audit.creatorsChanged", { detail: data });
  });
}
