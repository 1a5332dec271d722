import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { queueMail } from "@/lib/features/mail/commands/compose";
import { movePeopleToAddress } from "@/lib/features/people/commands/changes";
import type { Actor, UserActor } from "@/lib/platform/access/actor";
import { logChange } from "@/lib/platform/audit/log";
import { acquireLock, type Tx, transact } from "@/lib/platform/db/client";
import { countAttempt } from "@/lib/platform/rate-limit/attempts";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { requireFreshProof, requireOwner } from "../policy";
import { addressInput } from "../schema";
import { consumeLink, issueToken, linkExpiry } from "./links";

/** Stores nothing but the link, and does not look whether the address is someone else's. */
export async function requestAddress(actor: Actor, input: unknown, locale: string): Promise<void> {
  const user = requireFreshProof(actor);
  const { email } = parseInput(addressInput, input);
  if (user.emails.includes(email)) throw invalidField("email", "accounts.addresses.alreadyYours");
  await countAttempt("mailsByAccount", user.userId);
  await countAttempt("mailsToAddress", email);
  await transact(async (tx) => {
    const link = absoluteUrl(`/account/confirm?token=${await issueToken(tx, "addAddress", email, user.userId)}`);
    const values = { link, account: user.email };
    await queueMail(tx, {
      template: "accounts.mails.confirmAddress",
      to: { email },
      locale,
      values,
      staleAt: linkExpiry("addAddress"),
    });
  });
}

export async function confirmAddress(actor: Actor, token: string): Promise<void> {
  const user = requireOwner(actor);
  await transact(async (tx) => {
    const link = await consumeLink(tx, token, "addAddress");
    if (!link?.email || link.userId !== user.userId) throw notPossible("accounts.linkSpent");
    const address = link.email;
    await acquireLock(tx, `address ${address}`);
    const known = await tx.userEmail.findUnique({ where: { address } });
    if (known?.userId === user.userId) return;
    if (known) throw notPossible("accounts.addresses.taken");
    await tx.userEmail.create({ data: { address, userId: user.userId } });
    await queueMail(tx, {
      template: "accounts.mails.addressAdded",
      to: user,
      locale: user.locale,
      values: { address, link: absoluteUrl("/account/security") },
    });
    await logChange(tx, { actor }, "accounts.audit.addressAdded", { subject: address });
  });
}

async function ownAddress(tx: Tx, { userId }: UserActor, address: string): Promise<{ main: string }> {
  await acquireLock(tx, `account ${userId}`);
  const all = await tx.userEmail.findMany({ where: { userId } });
  orNotFound(all.find((row) => row.address === address));
  return { main: orNotFound(all.find(({ isPrimary }) => isPrimary)).address };
}

export async function makeMainAddress(actor: Actor, address: string): Promise<void> {
  const user = requireOwner(actor);
  await transact(async (tx) => {
    const { main } = await ownAddress(tx, user, address);
    await tx.userEmail.update({ where: { address: main }, data: { isPrimary: false } });
    await tx.userEmail.update({ where: { address }, data: { isPrimary: true } });
    await movePeopleToAddress(tx, main, address);
    await logChange(tx, { actor }, "accounts.audit.mainAddressChanged", { subject: address });
  });
}

export async function removeAddress(actor: Actor, address: string): Promise<void> {
  const user = requireOwner(actor);
  await transact(async (tx) => {
    const { main } = await ownAddress(tx, user, address);
    if (address === main) throw notPossible("accounts.addresses.isMain");
    await movePeopleToAddress(tx, address, main);
    // Left behind, the record and its rights would go to the address's next owner.
    const stranded = await tx.conference.findFirst({ where: { people: { some: { email: address } } } });
    if (stranded) throw notPossible("accounts.addresses.twoRecords", { conference: stranded.name });
    await tx.userEmail.delete({ where: { address } });
    await logChange(tx, { actor }, "accounts.audit.addressRemoved", { subject: address });
  });
}
