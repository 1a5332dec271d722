import { expect, test } from "vitest";
import { say } from "@/lib/core/i18n/translate";
import { vouchedNewcomer } from "@/lib/features/accounts/queries/provider-claims";
import { checkProviders } from "@/lib/workflows/operations/check-network";
import { withFreshDatabase, withSettings } from "../../support/database";
import { startReceiver } from "../../support/receiver";

withFreshDatabase();

const TENANT = "0a1b2c3d-1111-4222-8333-444455556666";
const issuer = `https://login.microsoftonline.com/${TENANT}/v2.0`;
const entra = {
  id: "uni",
  name: "Uni",
  issuer,
  clientId: "a",
  clientSecret: "b",
  trustedDomains: ["uni.example", "*.uni.example"],
};
const member = { iss: issuer, tid: TENANT, email: "Ana@uni.example", preferred_username: "u123@uni.example" };

test.each([
  ["a member", {}, "ana@uni.example"],
  ["a member without the email claim", { email: undefined }, "u123@uni.example"],
  ["a member whose address's domain is not the tenant's", { xms_edov: false }, "u123@uni.example"],
  ["a member in a subdomain", { email: "ana@maths.uni.example" }, "ana@maths.uni.example"],
  ["a look-alike domain", { email: "ana@notuni.example", preferred_username: "ana@uni.example.org" }, undefined],
  ["another tenant", { tid: TENANT.replace("0a", "ff") }, undefined],
  ["a guest from another tenant", { idp: "https://sts.windows.net/other/" }, undefined],
  ["a guest by mailed code", { acct: 1 }, undefined],
])("Entra vouches, or does not, for %s", (_, claims, email) => {
  expect(vouchedNewcomer(entra, { ...member, ...claims })?.email).toBe(email);
});

test("any other provider must say that it has verified the address, and subdomains count only when asked for", () => {
  const campus = { ...entra, issuer: "https://login.uni.example", trustedDomains: ["uni.example"] };
  const claims = [member, { ...member, email_verified: true }, { email: "a@maths.uni.example", email_verified: true }];
  expect(claims.map((one) => vouchedNewcomer(campus, one)?.email)).toEqual([undefined, "ana@uni.example", undefined]);
});

test("an issuer for all tenants vouches for nobody, and is explained", async () => {
  const common = { ...entra, issuer: issuer.replace(TENANT, "common") };
  withSettings({ PLENUM_OIDC: JSON.stringify([common]) });
  expect(vouchedNewcomer(common, member)).toBeNull();
  expect(say("en", (await checkProviders())[0].text)).toContain("your own tenant’s ID");
});

test("a provider that goes by another issuer is found out", async () => {
  const { url } = await startReceiver(() => [200, { issuer }]);
  withSettings({ PLENUM_OIDC: JSON.stringify([{ ...entra, issuer: url }]) });
  expect(await checkProviders()).toMatchObject([{ level: "fault", text: { values: { issuer } } }]);
});
