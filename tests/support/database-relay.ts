import { once } from "node:events";
import { connect, createServer } from "node:net";

/** Passes connections on to PostgreSQL, and counts their Query and Execute messages. It can play an outage. */
export async function startRelay(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const [port, counter] = [Number(url.port), { queries: 0 }];
  const sockets = [];
  let isDown = false;
  const relay = createServer((client) => {
    if (isDown) return client.destroy();
    const server = connect(port, "127.0.0.1");
    for (const socket of [client, server]) socket.setNoDelay().on("error", () => {});
    sockets.push(client, server);
    client.pipe(server).pipe(client);
    // Only the first message has no type before its length.
    let [unread, typeBytes] = [Buffer.alloc(0), 0];
    client.on("data", (chunk) => {
      unread = Buffer.concat([unread, chunk]);
      while (unread.length >= typeBytes + 4 && unread.length >= typeBytes + unread.readInt32BE(typeBytes)) {
        if (typeBytes && "QE".includes(String.fromCharCode(unread[0]))) counter.queries++;
        unread = unread.subarray(typeBytes + unread.readInt32BE(typeBytes));
        typeBytes = 1;
      }
    });
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  url.port = relay.address().port;
  const setDown = (down: boolean) => {
    isDown = down;
    for (const socket of sockets.splice(0)) socket.destroy();
  };
  return { url: url.href, counter, setDown, close: () => relay.close() };
}
