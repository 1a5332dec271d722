import { Agent, get } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { db } from "@/lib/platform/db/client";
import { cookieFor } from "../../access/support/caller";
import { authorAt } from "../../support/actions";

const agent = new Agent({ keepAlive: true });

export const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

/** Milliseconds until the last byte of the compressed page. */
export function timePage(url: string, cookie = ""): Promise<number> {
  const started = performance.now();
  return new Promise((resolve, reject) => {
    get(url, { agent, headers: { cookie, "accept-encoding": "gzip" } }, (response) => {
      if (response.statusCode !== 200) reject(new Error(`${response.statusCode} from ${url}`));
      response.resume().on("end", () => resolve(performance.now() - started));
    }).on("error", reject);
  });
}

/** Node compiles code well only once it has run often, as it has on a server in use. */
export const warmUp = (ask: (at: number) => Promise<number>) => perSecond(ask, 8, 8);

/** Of one client's requests, one after another, once the code is warm. */
export async function medianTime(ask: (at: number) => Promise<number>, count = 50) {
  const times = [];
  for (let at = 0; at < 2 * count; at++) times.push(await ask(at));
  return percentile(times.slice(count), 0.5);
}

export async function perSecond(ask: (at: number) => Promise<number>, clients = 8, seconds = 4) {
  const spell = async () => {
    let count = 0;
    const started = performance.now();
    const client = async () => {
      while (performance.now() - started < seconds * 1000) await ask(count++);
    };
    await Promise.all(Array.from({ length: clients }, client));
    return (1000 * count) / (performance.now() - started);
  };
  await spell();
  return spell();
}

/** Within a minute, each author starts a draft, saves it again and sends it in. */
export async function deadlineRush(url: string, world, label: string) {
  const cookies = [];
  for (const author of world.authors) cookies.push(await cookieFor(author));
  const [times, errors] = [[], []];
  const timed = async (call) => {
    const started = performance.now();
    const result = await call;
    times.push(performance.now() - started);
    if (!result.ok) errors.push(result);
    await sleep(2000);
    return result;
  };
  const write = async (author, at) => {
    await sleep((at * 55_000) / cookies.length);
    const { autosave, submit } = authorAt(url, world, author, cookies[at]);
    const text = { title: `${label} ${at}`, body: world.words(250) };
    const { data } = await timed(autosave(null, { ...text, body: "A start." }));
    await timed(autosave(data?.number, text));
    await timed(submit(data?.number, text));
  };
  await Promise.all(world.authors.map(write));
  const stored = await db().submission.count({ where: { title: { startsWith: label }, state: "submitted" } });
  return { errors: errors.length, lost: cookies.length - stored, p95: percentile(times, 0.95) };
}
