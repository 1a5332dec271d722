import { randomUUID } from "node:crypto";
import { db } from "@/lib/platform/db/client";
import { makeUser } from "../../support/factories";
import { EVERYONE, SIGNED_IN, type Table } from "../support/world";

const ADMIN = ["admin"];
const provider = () => ({ provider: "campus", form: { provider: "campus" } });

async function secondAddress({ actors }, who) {
  const address = `${randomUUID()}@example.org`;
  await db().userEmail.create({ data: { address, userId: actors[who].userId } });
  return { address };
}

async function keptMail() {
  const data = { template: "bulk", recipient: "kept@example.org", subject: "Kept", body: "Kept", status: "kept" };
  return { id: (await db().mail.create({ data })).id };
}

export default {
  "PAGE /": EVERYONE,
  "PAGE /setup": EVERYONE,
  "PAGE /sign-in": EVERYONE,
  "PAGE /sign-in/code": EVERYONE,
  "PAGE /sign-in/link": EVERYONE,
  "PAGE /sign-in/reset": EVERYONE,
  "PAGE /sign-in/sent": EVERYONE,
  "GET /api/health": EVERYONE,
  "GET /api/auth/[...nextauth]": [EVERYONE, () => ({ nextauth: "session" })],
  "POST /api/auth/[...nextauth]": [EVERYONE, () => ({ nextauth: "callback/password" })],
  "ACTION /#chooseLanguage": EVERYONE,
  "ACTION /#leave": EVERYONE,
  "ACTION /sign-in#signInOrMailLink": EVERYONE,
  "ACTION /sign-in#signInByCode": EVERYONE,
  "ACTION /sign-in#signInByLink": EVERYONE,
  "ACTION /sign-in#signInByProvider": [EVERYONE, provider],
  "ACTION /sign-in#signInAsDemo": EVERYONE,
  "ACTION /sign-in#chooseNewPassword": EVERYONE,
  "ACTION /sign-in#becomeFirstAdmin": EVERYONE,

  "PAGE /home": SIGNED_IN,
  "PAGE /welcome": SIGNED_IN,
  "PAGE /account": SIGNED_IN,
  "PAGE /account/security": SIGNED_IN,
  "PAGE /account/second-factor": SIGNED_IN,
  "ACTION /account/second-factor#begin": SIGNED_IN,
  "ACTION /account/second-factor#enable": SIGNED_IN,
  "ACTION /account/second-factor#renew": SIGNED_IN,
  "ACTION /account/second-factor#disable": SIGNED_IN,
  "PAGE /account/confirm": SIGNED_IN,
  "PAGE /account/data": SIGNED_IN,
  "GET /account/data/download": SIGNED_IN,
  "ACTION /account#introduce": SIGNED_IN,
  "ACTION /account#saveProfile": SIGNED_IN,
  "ACTION /account#savePassword": SIGNED_IN,
  "ACTION /account#addAddress": SIGNED_IN,
  "ACTION /account#confirm": [SIGNED_IN, () => ({ token: "spent" })],
  "ACTION /account#makeMain": [SIGNED_IN, ({ actors }, who) => ({ address: actors[who].email })],
  "ACTION /account#dropAddress": [SIGNED_IN, secondAddress],
  "ACTION /account#connect": [SIGNED_IN, provider],
  "ACTION /account#disconnect": [SIGNED_IN, provider],
  "ACTION /account#leaveEverywhere": SIGNED_IN,
  "ACTION /account#eraseAccount": SIGNED_IN,

  "PAGE /admin": ADMIN,
  "PAGE /admin/log": ADMIN,
  "PAGE /admin/mail": ADMIN,
  "ACTION /admin#saveCreators": ADMIN,
  "ACTION /admin#appoint": ADMIN,
  "ACTION /admin#dismiss": [ADMIN, () => makeUser({ isAdmin: true })],
  "ACTION /admin#lift": ADMIN,
  "ACTION /admin#sendKept": ADMIN,
  "ACTION /admin#sendOneKept": [ADMIN, keptMail],
  "ACTION /admin#discardKept": [ADMIN, keptMail],
  "ACTION /admin#retryAll": ADMIN,
  "ACTION /admin#resume": ADMIN,
  "ACTION /admin#testMail": ADMIN,
  "PAGE /admin/checks": ADMIN,
  // Without PLENUM_METRICS_TOKEN it does not exist, and with it no sign-in counts.
  "GET /api/metrics": [],
} satisfies Table;
