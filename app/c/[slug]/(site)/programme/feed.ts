/** Open to other origins, since conference apps and info screens fetch these from their own pages. */
export function feedResponse(content: string, mediaType: string): Response {
  return new Response(content, {
    headers: {
      "Content-Type": `${mediaType}; charset=utf-8`,
      "Access-Control-Allow-Origin": "*",
      "Cache-Control": "private, no-cache",
    },
  });
}
