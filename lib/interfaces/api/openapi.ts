import { z } from "zod";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import type { Endpoint } from "./endpoint";
import { GROUPS } from "./endpoints/all";
import { problem } from "./problem";

export const API_ROOT = "/api/v1";

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** Replies are described as inputs too, which leaves them open to the fields that later releases add. */
export function jsonSchemaOf(schema: z.ZodType): JsonSchema {
  const { $schema: _, ...described } = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
  return described;
}

const json = (schema: z.ZodType): object => ({ "application/json": { schema: jsonSchemaOf(schema) } });

const PROBLEM = { "application/problem+json": { schema: { $ref: "#/components/schemas/Problem" } } };

function operationOf({ id, method, path, summary, needs, query, body, reply, creates }: Endpoint, tag: string): object {
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
    name,
    in: "path",
    required: true,
    schema: { type: name === "number" ? "integer" : "string" },
  }));
  const inQuery = Object.entries(query?.shape ?? {}).map(([name, field]) => ({
    name,
    in: "query",
    schema: jsonSchemaOf(field),
  }));
  return {
    operationId: id,
    summary,
    tags: [tag],
    security: needs ? [{ token: [needs] }] : [],
    parameters: [...inPath, ...inQuery],
    requestBody: body && { required: true, content: json(body.strict()) },
    responses: {
      [creates ? 201 : 200]: { description: creates ? "Created" : "OK", content: json(reply) },
      ...(method === "GET" && { 304: { description: "The ETag in If-None-Match is still current" } }),
      429: {
        description: "Too many requests",
        headers: { "Retry-After": { description: "Seconds to wait", schema: { type: "integer" } } },
        content: PROBLEM,
      },
      default: {
        description: "A refusal or a fault",
        content: PROBLEM,
      },
    },
  };
}

export function openApiDocument(): object {
  const paths: Record<string, object> = {};
  for (const [tag, endpoints] of Object.entries(GROUPS))
    for (const one of endpoints)
      paths[one.path] = { ...paths[one.path], [one.method.toLowerCase()]: operationOf(one, tag) };
  return {
    openapi: "3.1.0",
    info: { title: "Plenum", version: "1" },
    servers: [{ url: absoluteUrl(API_ROOT) }],
    paths,
    components: {
      schemas: { Problem: jsonSchemaOf(problem) },
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
    },
  };
}
