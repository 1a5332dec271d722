import { Zip, ZipPassThrough } from "fflate";

export type ZipEntry = { path: string; content: Uint8Array };

/** Takes the next entry only when the reader wants more, so one file at a time is in memory. */
export function zipStream(entries: AsyncIterator<ZipEntry>): ReadableStream<Uint8Array> {
  const zip = new Zip();
  return new ReadableStream({
    start(controller) {
      zip.ondata = (error, chunk, isLast) => {
        if (error) controller.error(error);
        else controller.enqueue(chunk);
        if (isLast) controller.close();
      };
    },
    async pull() {
      const next = await entries.next();
      if (next.done) return zip.end();
      const file = new ZipPassThrough(next.value.path);
      zip.add(file);
      file.push(next.value.content, true);
    },
  });
}
