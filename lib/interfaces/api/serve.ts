import "@/lib/workflows/listeners";
import { createHash } from "node:crypto";
import { parseInput } from "@/lib/core/errors/parse";
import { orNotFound, Refusal } from "@/lib/core/errors/refusal";
import { type Bearer, bearerOf, grants, type TokenScope } from "@/lib/features/accounts/queries/tokens";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import { allowIf, assertAllowed } from "@/lib/platform/access/permission";
import { enterConference, type Scope } from "@/lib/platform/access/scope";
import { clientOf } from "@/lib/platform/rate-limit/attempts";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { bundleJsonSchema } from "@/lib/workflows/exchange/bundle/schema";
import { readBody } from "./body";
import type { Call, Endpoint } from "./endpoint";
import { ENDPOINTS } from "./endpoints/all";
import { API_ROOT, openApiDocument } from "./openapi";
import { HttpProblem, problemResponse } from "./problem";
import { countRequest } from "./rate-limit";

const DOCUMENTS = new Map<string, () => object>([
  ["", () => ({ openapi: absoluteUrl(`${API_ROOT}/openapi.json`), reference: absoluteUrl("/api/reference") })],
  ["/openapi.json", openApiDocument],
  ["/bundle.schema.json", bundleJsonSchema],
]);

/** No cookie is ever read, so any site's script may call. */
const CROSS_ORIGIN = {
  "Access-Control-Allow-Origin": "*",
  "Access-Control-Allow-Methods": "GET, POST, PUT, PATCH, DELETE",
  "Access-Control-Allow-Headers": "Authorization, Content-Type, If-Match, If-None-Match",
  "Access-Control-Expose-Headers": "ETag, Retry-After",
};

const ROUTES = ENDPOINTS.map((endpoint) => ({
  endpoint,
  pattern: new RegExp(`^${endpoint.path.replace(/\{(\w+)\}/g, "(?<$1>[\\w-]{1,100})")}$`),
}));

const etagOf = (json: string): string => `"${createHash("sha256").update(json).digest("base64url").slice(0, 27)}"`;

/** A proxy that compresses may have marked the tag as weak. */
const lists = (header: string | null, etag: string): boolean =>
  (header ?? "").split(",").some((given) => ["*", etag].includes(given.trim().replace(/^W\//, "")));

function jsonResponse(request: Request, json: string, status = 200): Response {
  const headers = { ETag: etagOf(json), "Cache-Control": "private, no-cache" };
  if (["GET", "HEAD"].includes(request.method) && lists(request.headers.get("if-none-match"), headers.ETag))
    return new Response(null, { status: 304, headers });
  return new Response(json, { status, headers: { ...headers, "Content-Type": "application/json" } });
}

async function jsonOf(endpoint: Endpoint, call: Call): Promise<string> {
  const answer: unknown = JSON.parse(JSON.stringify(await endpoint.answer(call)));
  return JSON.stringify(endpoint.reply.parse(answer));
}

async function enter({ needs }: Endpoint, bearer: Bearer | null, slug: string): Promise<Scope> {
  const scope = await enterConference(bearer?.actor ?? ANONYMOUS, slug);
  if (!bearer?.conferenceId || bearer.conferenceId === scope.conference.id) return scope;
  assertAllowed(allowIf(!needs, "api.otherConference"));
  return enterConference(ANONYMOUS, slug);
}

async function assertUnchanged(request: Request, { path }: Endpoint, call: Call): Promise<void> {
  const expected = request.headers.get("if-match");
  if (expected === null) return;
  const reading = ENDPOINTS.find((one) => one.method === "GET" && one.path === path);
  if (!reading || !lists(expected, etagOf(await jsonOf(reading, call))))
    throw new HttpProblem(412, { key: "api.changed" });
}

/** A request counts against its token's account, or without a good token against its network address. */
async function authenticate({ headers }: Request): Promise<Bearer | null> {
  const authorization = headers.get("authorization") ?? "";
  let bearer: Bearer | null = null;
  try {
    // A proxy's own password may come along with a request for public data.
    if (/^Bearer/i.test(authorization)) bearer = await bearerOf(authorization);
  } finally {
    await countRequest(bearer ? `account ${bearer.actor.userId}` : clientOf(headers));
  }
  return bearer;
}

function assertScope(bearer: Bearer | null, scope: TokenScope): void {
  if (!bearer) throw new Refusal("unauthenticated", { key: "api.needsScope", values: { scope } });
  assertAllowed(allowIf(grants(bearer, scope), "api.needsScope", { scope }));
}

async function answer(request: Request): Promise<Response> {
  const url = new URL(request.url);
  const path = url.pathname.slice(API_ROOT.length).replace(/\/$/, "");
  const method = request.method === "HEAD" ? "GET" : request.method;
  const document = method === "GET" && DOCUMENTS.get(path);
  if (document) {
    await countRequest(clientOf(request.headers));
    return jsonResponse(request, JSON.stringify(document()));
  }

  const routes = ROUTES.filter(({ pattern }) => pattern.test(path));
  orNotFound(routes[0]);
  const route = routes.find(({ endpoint }) => endpoint.method === method);
  const allowed = routes.map(({ endpoint }) => endpoint.method).join(", ");
  if (!route) throw new HttpProblem(405, { key: "api.wrongMethod", values: { allowed } }, { Allow: allowed });
  const { endpoint, pattern } = route;

  const bearer = await authenticate(request);
  if (endpoint.needs) assertScope(bearer, endpoint.needs);

  const params = { ...pattern.exec(path)?.groups };
  const scope = params.slug ? await enter(endpoint, bearer, params.slug) : null;
  const input = endpoint.body ? await readBody(request, endpoint.maxMegabytes) : {};
  if (endpoint.body) parseInput(endpoint.body.strict(), input);
  const call: Call = {
    params,
    query: Object.fromEntries(url.searchParams),
    input: input as Call["input"],
    alsoNeeds: (other) => assertScope(bearer, other),
    enter: async () => orNotFound(scope),
  };
  if (method !== "GET") await assertUnchanged(request, endpoint, call);
  return jsonResponse(request, await jsonOf(endpoint, call), endpoint.creates ? 201 : 200);
}

export async function serveApi(request: Request): Promise<Response> {
  const response =
    request.method === "OPTIONS" ? new Response(null, { status: 204 }) : await answer(request).catch(problemResponse);
  for (const [name, value] of Object.entries(CROSS_ORIGIN)) response.headers.set(name, value);
  return response;
}
