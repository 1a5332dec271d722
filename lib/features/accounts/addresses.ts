import { parseInput } from "@/lib/core/errors/parse";
import { conflict, found, invalidField } from "@/lib/core/errors/refusal";
import { sendMail } from "@/lib/features/mail/compose";
import { type Actor, signedIn, type UserActor } from "@/lib/platform/access/actor";
import { record } from "@/lib/platform/audit/record";
import { type Tx, takeTurn, transact } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { issueToken, linkExpiry, peekAtLink, spendLink } from "./links";
import { countAttempt } from "./rate-limit";
import { addressInput } from "./schema";

/** Stores nothing but the link, and does not look whether the address is someone else's. */
export async function requestAddress(actor: Actor, input: unknown, locale: string): Promise<void> {
  const user = signedIn(actor);
  const { email } = parseInput(addressInput, input);
  if (user.emails.includes(email)) throw invalidField("email", "accounts.addresses.alreadyYours");
  await countAttempt("mailsByAccount", user.userId);
  await countAttempt("mailsToAddress", email);
  await transact(async (tx) => {
    const link = absoluteUrl(`/account/confirm?token=${await issueToken(tx, "addAddress", email, user.userId)}`);
    const values = { link, account: user.email };
    await sendMail(tx, {
      template: "accounts.mails.confirmAddress",
      to: { email },
      locale,
      values,
      staleAt: linkExpiry("addAddress"),
    });
  });
}

/** The link works only in the account that asked, so an address's owner cannot be tricked into giving it away. */
export async function addressToConfirm(actor: Actor, token: string): Promise<string | null> {
  const { userId } = signedIn(actor);
  const link = await peekAtLink(token, "addAddress");
  return link?.userId === userId ? link.email : null;
}

export async function confirmAddress(actor: Actor, token: string): Promise<void> {
  const user = signedIn(actor);
  await transact(async (tx) => {
    const link = await spendLink(tx, token, "addAddress");
    if (!link?.email || link.userId !== user.userId) throw conflict("accounts.linkSpent");
    const address = link.email;
    await takeTurn(tx, `address ${address}`);
    const known = await tx.userEmail.findUnique({ where: { address } });
    if (known?.userId === user.userId) return;
    if (known) throw conflict("accounts.addresses.taken");
    await tx.userEmail.create({ data: { address, userId: user.userId } });
    await sendMail(tx, {
      template: "accounts.mails.addressAdded",
      to: user,
      locale: user.locale,
      values: { address, link: absoluteUrl("/account/security") },
    });
    await record(tx, { actor }, "accounts.audit.addressAdded", { subject: address });
  });
}

/** Conferences follow the person to the new address, unless they have a second record under it already. */
async function moveRecords(tx: Tx, from: string, to: string): Promise<void> {
  await tx.person.updateMany({
    where: { email: from, conference: { people: { none: { email: to } } } },
    data: { email: to, version: { increment: 1 } },
  });
  await tx.mail.updateMany({
    where: { recipient: from, person: { email: to }, status: { in: ["held", "failed", "kept"] } },
    data: { recipient: to },
  });
}

async function ownAddress(tx: Tx, { userId }: UserActor, address: string): Promise<{ main: string }> {
  await takeTurn(tx, `account ${userId}`);
  const all = await tx.userEmail.findMany({ where: { userId } });
  found(all.find((row) => row.address === address));
  return { main: found(all.find(({ isPrimary }) => isPrimary)).address };
}

export async function makeMainAddress(actor: Actor, address: string): Promise<void> {
  const user = signedIn(actor);
  await transact(async (tx) => {
    const { main } = await ownAddress(tx, user, address);
    await tx.userEmail.update({ where: { address: main }, data: { isPrimary: false } });
    await tx.userEmail.update({ where: { address }, data: { isPrimary: true } });
    await moveRecords(tx, main, address);
    await record(tx, { actor }, "accounts.audit.mainAddressChanged", { subject: address });
  });
}

export async function removeAddress(actor: Actor, address: string): Promise<void> {
  const user = signedIn(actor);
  await transact(async (tx) => {
    const { main } = await ownAddress(tx, user, address);
    if (address === main) throw conflict("accounts.addresses.isMain");
    await moveRecords(tx, address, main);
    // Left behind, the record and its rights would go to the address's next owner.
    const stranded = await tx.conference.findFirst({ where: { people: { some: { email: address } } } });
    if (stranded) throw conflict("accounts.addresses.twoRecords", { conference: stranded.name });
    await tx.userEmail.delete({ where: { address } });
    await record(tx, { actor }, "accounts.audit.addressRemoved", { subject: address });
  });
}
