import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";

/** An HTTP server on loopback for the length of one test. `answer` returns a status, and perhaps a body and headers. */
export async function startReceiver(answer) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const one = {
      path: request.url,
      headers: request.headers,
      body: Buffer.concat(await request.toArray()).toString(),
    };
    requests.push(one);
    const [status, body, headers] = await answer(one);
    response.writeHead(status, headers).end(body && JSON.stringify(body));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { requests, url: `http://127.0.0.1:${server.address().port}` };
}
