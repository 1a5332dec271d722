import { orNotFound } from "@/lib/core/errors/refusal";

/** Path segments as they were meant. One that no row could hold names nothing. */
export function decodeParams<Params extends object>(params: Params): Params {
  const decode = (value: unknown): unknown => {
    if (typeof value !== "string") return value;
    const decoded = safelyDecoded(value);
    return orNotFound(decoded.includes("\0") ? null : decoded);
  };
  return Object.fromEntries(Object.entries(params).map(([name, value]) => [name, decode(value)])) as Params;
}

function safelyDecoded(value: string): string {
  try {
    return decodeURIComponent(value);
  } catch {
    return value;
  }
}
