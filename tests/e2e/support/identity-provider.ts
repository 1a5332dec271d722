import { once } from "node:events";
import { createServer } from "node:http";
import Provider from "oidc-provider";

/** A real OpenID Connect provider on loopback. It signs in whoever its own page is told to. */
export async function startIdentityProvider(redirectUri: string) {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const provider = new Provider(issuer, {
    clients: [{ client_id: "plenum", client_secret: "secret", redirect_uris: [redirectUri] }],
    claims: { email: ["email", "email_verified"], profile: ["given_name", "family_name"] },
    ttl: { Interaction: 600, Grant: 600, Session: 600, AccessToken: 600, IdToken: 600 },
    cookies: { keys: ["for tests"] },
    features: { devInteractions: { enabled: false } },
    findAccount: (_, sub) => ({
      accountId: sub,
      claims: () => ({ sub, email: sub, email_verified: true, given_name: "Uma", family_name: "Campos" }),
    }),
  });
  const answer = provider.callback();
  server.on("request", async (request, response) => {
    if (!request.url.startsWith("/interaction/")) return answer(request, response);
    const accountId = new URL(request.url, issuer).searchParams.get("who");
    if (!accountId)
      return response.setHeader("Content-Type", "text/html").end('<form><input name="who" aria-label="Who">');
    const grant = new provider.Grant({ accountId, clientId: "plenum" });
    grant.addOIDCScope("openid email profile");
    await provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  });
  const settings = { id: "campus", name: "Campus", issuer, clientId: "plenum", clientSecret: "secret" };
  return {
    setting: JSON.stringify([{ ...settings, trustedDomains: ["campus.example"] }]),
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
