import type { Page } from "@playwright/test";

/**
 * Adds to `errors` what goes wrong in the page: exceptions, console errors, and failed requests. `expected` names the
 * failures to let pass, as "OUTCOME" or "OUTCOME PATH".
 */
export function watchForErrors(page: Page, expected: Set<string>, errors: string[]) {
  const note = (text: string) => errors.push(`${page.url()}: ${text}`);
  const noteRequest = (request, outcome) => {
    const { pathname } = new URL(request.url());
    if (!expected.has(`${outcome}`) && !expected.has(`${outcome} ${pathname}`))
      note(`${request.method()} ${request.url()}: ${outcome}`);
  };
  page.on("pageerror", (error) => note(error.message));
  // The console's line for a failed request does not say which it was, so the two listeners below report those.
  page.on("console", (message) => {
    if (message.type() === "error" && !message.text().startsWith("Failed to load resource")) note(message.text());
  });
  page.on("response", (response) => {
    if (response.status() >= 400) noteRequest(response.request(), response.status());
  });
  page.on("requestfailed", (request) => {
    // The browser itself drops a request when the visitor moves on, and a navigation when it becomes a download.
    if (request.failure().errorText !== "net::ERR_ABORTED") noteRequest(request, request.failure().errorText);
  });
}
