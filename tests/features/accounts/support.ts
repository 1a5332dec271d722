import { sessionByLink } from "@/lib/features/accounts/commands/link-sign-in";
import { openSession } from "@/lib/features/accounts/commands/sessions";
import { actorOfSession } from "@/lib/features/accounts/queries/sessions";
import { db } from "@/lib/platform/db/client";

export const password = "a long enough password";

export const tokenIn = (text) => /token=([\w-]+)/.exec(text)[1];
export const lastMail = (recipient) => db().mail.findFirst({ where: { recipient }, orderBy: { id: "desc" } });
export const tokenFor = async (recipient) => tokenIn((await lastMail(recipient)).body);
export const reloaded = async ({ userId }) => actorOfSession(await openSession(userId));

/** Whom the link signs in, with no further step. */
export const userIdByLink = async (token) => (await actorOfSession(await sessionByLink(token))).userId ?? null;
