// An endpoint is described once, for answering, for the OpenAPI document and for the reference page.

import { z } from "zod";
import type { TokenScope } from "@/lib/features/accounts/queries/tokens";
import { submissionNumber } from "@/lib/features/submissions/schema/status";
import type { Scope } from "@/lib/platform/access/scope";

export type Call = {
  params: Record<string, string | undefined>;
  query: Record<string, string>;
  /** As it was sent, once `body` has accepted it. The commands read it for themselves. */
  input: Record<string, unknown>;
  /** For a request that reaches beyond its endpoint's own scope. */
  alsoNeeds: (scope: TokenScope) => void;
  /** For a path with a `{slug}`. */
  enter: () => Promise<Scope>;
};

export type Endpoint = {
  id: string;
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  path: string;
  summary: string;
  /** Without it, the endpoint is public, and a token only opens the draft conferences of its account. */
  needs?: TokenScope;
  query?: z.ZodObject;
  body?: z.ZodObject;
  /** For a body that may be larger than usual. */
  maxMegabytes?: number;
  /** Only its fields are sent, whatever `answer` returns. */
  reply: z.ZodType;
  creates?: boolean;
  answer: (call: Call) => Promise<unknown>;
};

export const numberIn = ({ params }: Call): number => submissionNumber(params.number ?? "");

export const CONFERENCE = "/conferences/{slug}";
export const instant = z.iso.datetime();
export const named = z.object({ id: z.string(), name: z.string() });
