import { z } from "zod";
import type { MailOAuth } from "@/lib/platform/settings/settings";

const granted = z.object({ access_token: z.string(), expires_in: z.coerce.number().default(600) });
const refused = z.object({ error: z.string(), error_description: z.string().default("") });

/** By a refresh token where there is one, as for Google, and otherwise as the application itself, as for Microsoft. */
export async function fetchAccessToken(oauth: MailOAuth): Promise<{ token: string; expiresAt: number }> {
  const { tokenUrl, clientId, clientSecret, refreshToken } = oauth;
  const scope = oauth.scope ?? (refreshToken ? undefined : "https://outlook.office365.com/.default");
  const body = new URLSearchParams({
    client_id: clientId,
    client_secret: clientSecret,
    ...(refreshToken
      ? { grant_type: "refresh_token", refresh_token: refreshToken }
      : { grant_type: "client_credentials" }),
    ...(scope && { scope }),
  });
  const response = await fetch(tokenUrl, { method: "POST", body, signal: AbortSignal.timeout(20_000) }).catch(() => {
    throw new Error(`No OAuth token: ${new URL(tokenUrl).host} cannot be reached`);
  });
  const answer: unknown = await response.json().catch(() => null);
  const { data } = granted.safeParse(answer);
  if (data) return { token: data.access_token, expiresAt: Date.now() + (data.expires_in - 60) * 1000 };
  const problem = refused.safeParse(answer).data;
  throw new Error(
    `No OAuth token: ${problem ? `${problem.error} ${problem.error_description}` : `status ${response.status}`}`,
  );
}
