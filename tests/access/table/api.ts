import { createToken } from "@/lib/features/accounts/commands/tokens";
import { listTokens } from "@/lib/features/accounts/queries/tokens";
import { EVERYONE, MANAGE, ORGANIZERS, SIGNED_IN, type Table } from "../support/world";

async function ownToken({ actors }, who) {
  await createToken(actors[who], { name: "Script", access: { programme: "read" } });
  return { id: (await listTokens(actors[who]))[0].id };
}

// A sign-in counts for nothing here, so all get the public answer. Tokens are tried in tests/api.
const asVisitor = [EVERYONE, () => ({ path: "conferences" })];

export default {
  ...Object.fromEntries(
    ["GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"].map((method) => [`${method} /api/v1/[[...path]]`, asVisitor]),
  ),
  "PAGE /api/reference": EVERYONE,
  "PAGE /account/tokens": SIGNED_IN,
  "ACTION /account/tokens#addToken": SIGNED_IN,
  "ACTION /account/tokens#revoke": [SIGNED_IN, ownToken],
  [`PAGE ${MANAGE}/export`]: ORGANIZERS,
  [`GET ${MANAGE}/export/download`]: ORGANIZERS,
} satisfies Table;
