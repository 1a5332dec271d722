import NextAuth, { type User } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { demoUserId } from "@/lib/demo/cast";
import { log } from "@/lib/settings/log";
import { absoluteUrl, isDemo, settings } from "@/lib/settings/settings";
import { userIdByLink } from "./links";
import { userIdByPassword } from "./passwords";
import { closeSession, openSession, SESSION_DAYS } from "./sessions";

declare module "next-auth" {
  interface Session {
    sessionId?: string;
  }
}

/** To next-auth the "user" is one of our sessions: its cookie then names a row that we can delete. */
function provider(
  id: string,
  identify: (given: Record<string, unknown>) => Promise<string | null>,
): ReturnType<typeof Credentials> {
  const authorize = async (given: Record<string, unknown>): Promise<User | null> => {
    const userId = await identify(given);
    return userId ? { id: await openSession(userId) } : null;
  };
  return Credentials({ id, authorize });
}

export const { handlers, auth, signIn, signOut } = NextAuth(() => {
  const secure = absoluteUrl("/").startsWith("https:");
  return {
    secret: settings().PLENUM_SECRET,
    trustHost: true,
    useSecureCookies: secure,
    // Cookies ignore ports, so a demo beside a real installation needs a name of its own.
    cookies: { sessionToken: { name: `${secure ? "__Host-" : ""}plenum${isDemo() ? "-demo" : ""}.session` } },
    session: { strategy: "jwt", maxAge: SESSION_DAYS * 24 * 60 * 60 },
    pages: { signIn: "/sign-in", error: "/sign-in" },
    providers: [
      provider("password", userIdByPassword),
      provider("link", ({ token }) => userIdByLink(token)),
      ...(isDemo() ? [provider("demo", ({ part }) => demoUserId(part))] : []),
    ],
    callbacks: { session: ({ session, token }) => ({ expires: session.expires, sessionId: token.sub }) },
    events: { signOut: (ended) => closeSession(("token" in ended && ended.token?.sub) || "") },
    logger: { error: (err) => log().info({ err }, "sign-in refused") },
  };
});
