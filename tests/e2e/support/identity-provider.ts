import { once } from "node:events";
import { createServer } from "node:http";
import Provider from "oidc-provider";

const TENANT = "0a1b2c3d-1111-4222-8333-444455556666";

/** A real OpenID Connect provider on loopback. It signs in whoever its own page is told to. */
export async function startIdentityProvider(redirectUri: string, { isEntra = false } = {}) {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const provider = new Provider(issuer, {
    clients: [{ client_id: "plenum", client_secret: "secret", redirect_uris: [redirectUri] }],
    claims: { email: ["email", "email_verified"], profile: ["given_name", "family_name", "tid", "idp"] },
    conformIdTokenClaims: !isEntra,
    ttl: { Interaction: 600, Grant: 600, Session: 600, AccessToken: 600, IdToken: 600 },
    cookies: { keys: ["for tests"] },
    features: { devInteractions: { enabled: false } },
    findAccount: (_, sub) => ({
      accountId: sub,
      // Entra verifies no address, and names the tenant and a guest's home in the ID token only.
      claims: (use) => ({
        sub,
        email: sub,
        given_name: "Uma",
        family_name: "Campos",
        ...(isEntra
          ? use === "id_token" && { tid: TENANT, idp: sub.startsWith("guest") ? "live.com" : undefined }
          : { email_verified: true }),
      }),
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
  const own = isEntra ? { id: "entra", name: "Entra", tenantId: TENANT } : { id: "campus", name: "Campus" };
  return {
    setting: { ...own, issuer, clientId: "plenum", clientSecret: "secret", trustedDomains: ["campus.example"] },
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
