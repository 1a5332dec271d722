import { sessionByLink } from "@/lib/features/accounts/link-sign-in";
import { actorOfSession, openSession } from "@/lib/features/accounts/sessions";
import { db } from "@/lib/platform/db/client";

export const password = "a long enough password";

export const tokenIn = (text) => /token=([\w-]+)/.exec(text)[1];
export const lastMail = (recipient) => db().mail.findFirst({ where: { recipient }, orderBy: { id: "desc" } });
export const tokenFor = async (recipient) => tokenIn((await lastMail(recipient)).body);
export const reloaded = async ({ userId }) => actorOfSession(await openSession(userId));

/** Whom the link signs in, with no further step. */
export const userIdByLink = async (token) => (await actorOfSession(await sessionByLink(token))).userId ?? null;
