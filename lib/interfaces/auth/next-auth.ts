import { cookies } from "next/headers";
import NextAuth, { CredentialsSignin, type NextAuthConfig, type Profile, type User } from "next-auth";
import type { OIDCConfig } from "next-auth/providers";
import Credentials from "next-auth/providers/credentials";
import { orNotFound, Refusal } from "@/lib/core/errors/refusal";
import { finishConnecting, userIdByIdentity } from "@/lib/features/accounts/commands/identities";
import { sessionByLink } from "@/lib/features/accounts/commands/link-sign-in";
import { userIdByPassword } from "@/lib/features/accounts/commands/passwords";
import { closeSession, openSession } from "@/lib/features/accounts/commands/sessions";
import { providerById } from "@/lib/features/accounts/queries/identities";
import { entraTenant } from "@/lib/features/accounts/queries/provider-claims";
import { demoUserId } from "@/lib/interfaces/demo/cast";
import { clientOf } from "@/lib/platform/rate-limit/attempts";
import { log } from "@/lib/platform/settings/log";
import { absoluteUrl, isDemo, type ProviderSettings, settings } from "@/lib/platform/settings/settings";

declare module "next-auth" {
  interface Session {
    sessionId?: string;
  }
}

const isSecure = (): boolean => absoluteUrl("/").startsWith("https:");

/** Cookies ignore ports, so a demo beside a real installation needs names of its own. */
export function ownCookie(purpose: "session" | "connect"): { name: string; secure: boolean } {
  return { name: `${isSecure() ? "__Host-" : ""}plenum${isDemo() ? "-demo" : ""}.${purpose}`, secure: isSecure() };
}

export const TOO_MANY_ATTEMPTS = "too-many-attempts";

/** To next-auth the "user" is one of our sessions: its cookie then names a row that we can delete. */
function credentials(
  id: string,
  open: (given: Record<string, unknown>, client: string) => Promise<string | null>,
): ReturnType<typeof Credentials> {
  const authorize = async (given: Record<string, unknown>, request: Request): Promise<User | null> => {
    const sessionId = await open(given, clientOf(request.headers)).catch((error: unknown) => {
      throw error instanceof Refusal ? Object.assign(new CredentialsSignin(), { code: TOO_MANY_ATTEMPTS }) : error;
    });
    return sessionId ? { id: sessionId } : null;
  };
  return Credentials({ id, authorize });
}

const sessionFor = async (userId: string | null): Promise<string | null> => userId && openSession(userId);

function openId(provider: ProviderSettings): OIDCConfig<Profile> {
  const { id, name, issuer, clientId, clientSecret, scope, tokenAuth } = provider;
  return {
    type: "oidc",
    id,
    name,
    issuer,
    clientId,
    clientSecret,
    client: { token_endpoint_auth_method: tokenAuth },
    authorization: { params: { scope } },
    checks: ["pkce", "state", "nonce"],
    // Many providers put the address only in their userinfo reply. Entra names the tenant only in its token.
    idToken: entraTenant(provider) !== null,
  };
}

const callbacks: NextAuthConfig["callbacks"] = {
  async signIn({ account, profile }) {
    if (account?.type !== "oidc") return true;
    const provider = providerById(account.provider);
    const token = (await cookies()).get(ownCookie("connect").name)?.value;
    const subject = account.providerAccountId;
    if (token) {
      const isConnected = await finishConnecting(provider, subject, token);
      return `/account/security${isConnected ? "" : "?refused=1"}`;
    }
    if (await userIdByIdentity(provider, subject, profile)) return true;
    return `/sign-in?${new URLSearchParams({ unknown: provider.id, next: "/account/security" })}`;
  },
  async jwt({ token, account, profile }) {
    if (account?.type !== "oidc") return token;
    const userId = await userIdByIdentity(providerById(account.provider), account.providerAccountId, profile);
    return { sub: await openSession(orNotFound(userId)) };
  },
  session: ({ session, token }) => ({ expires: session.expires, sessionId: token.sub }),
};

export const { handlers, auth, signIn, signOut } = NextAuth(() => ({
  secret: settings().PLENUM_SECRET,
  trustHost: true,
  useSecureCookies: isSecure(),
  cookies: { sessionToken: { name: ownCookie("session").name } },
  session: { strategy: "jwt", maxAge: settings().PLENUM_SESSION_HOURS * 60 * 60 },
  pages: { signIn: "/sign-in", error: "/sign-in" },
  providers: [
    credentials("password", (given, client) => userIdByPassword(given, client).then(sessionFor)),
    credentials("link", ({ token }) => sessionByLink(token)),
    ...(isDemo() ? [credentials("demo", ({ part }) => demoUserId(part).then(sessionFor))] : []),
    ...settings().PLENUM_OIDC.map(openId),
  ],
  callbacks,
  events: { signOut: (ended) => closeSession(("token" in ended && ended.token?.sub) || "") },
  // A wrong password is routine; a provider that does not answer is the operator's business.
  logger: { error: (err) => log()[err instanceof CredentialsSignin ? "info" : "warn"]({ err }, "sign-in refused") },
}));
