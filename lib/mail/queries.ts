import type { Actor } from "@/lib/access/actor";
import { demand, mayOperate } from "@/lib/access/verdict";
import { db, type Mail, type Prisma } from "@/lib/db/client";
import { type Paged, paged } from "@/lib/db/paging";
import { listQuery } from "@/lib/errors/fields";

export type UnsentMail = Pick<Mail, "id" | "recipient" | "subject" | "body" | "status" | "error" | "createdAt">;

/** Mail that reached nobody, for the operator to read and pass on. */
export function listUnsentMail(actor: Actor, query: unknown): Promise<Paged<UnsentMail>> {
  demand(mayOperate(actor));
  const where: Prisma.MailWhereInput = { status: { in: ["kept", "queued", "failed"] } };
  const select = {
    id: true,
    recipient: true,
    subject: true,
    body: true,
    status: true,
    error: true,
    createdAt: true,
  } as const;
  return paged(listQuery.parse(query).page, db().mail.count({ where }), (window) =>
    db().mail.findMany({ where, select, orderBy: { createdAt: "desc" }, ...window }),
  );
}
