/** Text that a browser shows or a program reads, as opposed to a download. */
export function textResponse(text: string, mediaType: string): Response {
  return new Response(text, {
    headers: { "Content-Type": `${mediaType}; charset=utf-8`, "Cache-Control": "private, no-cache" },
  });
}
