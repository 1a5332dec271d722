import { MAX_NESTING, nestsTooDeep } from "@/lib/workflows/exchange/bundle/limits";
import { HttpProblem } from "./problem";

export const MAX_BODY_MEGABYTES = 4;

/** Stops at the limit, whatever length was declared. An empty body is an empty object. */
export async function readBody(request: Request, max = MAX_BODY_MEGABYTES): Promise<unknown> {
  const chunks: Uint8Array[] = [];
  const reader = request.body?.getReader();
  let size = 0;
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    size += part.value.length;
    if (size > max * 2 ** 20) throw new HttpProblem(413, { key: "api.tooBig", values: { max } });
    chunks.push(part.value);
  }
  if (size === 0) return {};
  if (!/^application\/([\w.-]+\+)?json\b/i.test(request.headers.get("content-type") ?? ""))
    throw new HttpProblem(415, { key: "api.notJson" });
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(Buffer.concat(chunks));
    if (!nestsTooDeep(text)) return JSON.parse(text);
  } catch {
    throw new HttpProblem(400, { key: "api.notJson" });
  }
  throw new HttpProblem(400, { key: "bundle.tooDeep", values: { max: MAX_NESTING } });
}
