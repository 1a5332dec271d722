// S3-compatible object storage.

import { AwsClient } from "aws4fetch";
import { sha256Of } from "@/lib/core/bytes/sha256";
import { settings } from "@/lib/platform/settings/settings";

const PATIENCE_MS = 120_000;

export function hasBucket(): boolean {
  return settings().S3_URL !== undefined;
}

/** Without a region, the library reads it from the address where it can. */
async function ask(method: string, key: string, body?: Uint8Array<ArrayBuffer>): Promise<Response> {
  const {
    S3_URL,
    S3_REGION: region,
    S3_ACCESS_KEY_ID: accessKeyId = "",
    S3_SECRET_ACCESS_KEY: secretAccessKey = "",
  } = settings();
  if (!S3_URL) throw new Error("a file is in object storage, but S3_URL is not set");
  const client = new AwsClient({ accessKeyId, secretAccessKey, region, service: "s3", retries: 2 });
  // The server then refuses a body that was damaged on the way.
  const headers = body && { "X-Amz-Content-Sha256": sha256Of(body) };
  // Only until the answer begins, since a slow reader may take its time over the rest.
  const impatience = new AbortController();
  const timer = setTimeout(() => impatience.abort(), PATIENCE_MS);
  const response = await client
    .fetch(`${S3_URL.replace(/\/$/, "")}/${key}`, {
      method,
      body,
      headers,
      signal: impatience.signal,
      cache: "no-store",
    })
    .catch((cause: unknown) => {
      throw new Error(`the object storage at ${new URL(S3_URL).host} cannot be reached`, { cause });
    })
    .finally(() => clearTimeout(timer));
  if (response.ok) return response;
  const code = /<Code>(\w+)<\/Code>/.exec(await response.text())?.[1] ?? `status ${response.status}`;
  if (method === "DELETE" && code === "NoSuchKey") return new Response();
  throw new Error(`the object storage refuses to ${method} ${key}: ${code}`);
}

export async function putObject(key: string, content: Uint8Array): Promise<void> {
  await (await ask("PUT", key, new Uint8Array(content))).body?.cancel();
}

export async function streamObject(key: string): Promise<ReadableStream<Uint8Array>> {
  return (await ask("GET", key)).body ?? new Blob().stream();
}

/** Refuses content that is not what was stored. */
export async function readObject(key: string, sha256: string): Promise<Uint8Array<ArrayBuffer>> {
  const content = new Uint8Array(await (await ask("GET", key)).arrayBuffer());
  if (sha256Of(content) !== sha256) throw new Error(`the object ${key} is damaged`);
  return content;
}

export async function deleteObject(key: string): Promise<void> {
  await (await ask("DELETE", key)).body?.cancel();
}
