// When an editor's changes go to the server: after a pause, one request at a time, and again after a passing failure.
import type { ActionFailure } from "./action-result";

export type SaveQueueOptions = {
  /** Sends all that is unsaved, if anything is, and gives the failure if there was one. It must not throw. */
  save: () => Promise<ActionFailure | null>;
  /** Whether leaving the page now would lose something. */
  wouldLoseWork: () => boolean;
  /** For an editor that keeps its text in the browser, where the next visit takes it up. */
  stopsWhenClosed?: boolean;
};

export const PAUSE_MS = 900;
export const LONGEST_WAIT_MS = 8000;
export const RETRY_MS = 4000;

/** A failure that the same request may get past later. Signing in again happens in another tab. */
export function isTemporary({ kind }: ActionFailure): boolean {
  return kind === "offline" || kind === "fault" || kind === "unauthenticated";
}

export const offlineFailure = (message: string): ActionFailure => ({ ok: false, kind: "offline", message, fields: {} });

export class SaveQueue {
  private last: Promise<unknown> = Promise.resolve();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private waitingSince: number | null = null;
  private isStopped = false;

  constructor(private readonly options: SaveQueueOptions) {}

  /** Saves when the changes pause, and now and then if they do not. */
  schedule(): void {
    this.waitingSince ??= Date.now();
    this.flushIn(Math.min(PAUSE_MS, this.waitingSince + LONGEST_WAIT_MS - Date.now()));
  }

  /** Saves as soon as the request under way has ended. */
  flush(): Promise<ActionFailure | null> {
    clearTimeout(this.timer);
    this.waitingSince = null;
    return this.enqueue(async () => {
      const failure = await this.options.save();
      if (failure && isTemporary(failure)) this.flushIn(RETRY_MS);
      return failure;
    });
  }

  /** For another request that must not overlap with a save. */
  enqueue<Result>(request: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(request);
    this.last = result.catch(() => undefined);
    return result;
  }

  /** Watches the window until the returned function is called, which saves a last time. */
  open(events: EventTarget = window): () => Promise<unknown> {
    this.isStopped = false;
    const retry = (): void => void this.flush();
    const warn = (event: Event): void => {
      if (!this.options.wouldLoseWork()) return;
      event.preventDefault();
      void this.flush();
    };
    events.addEventListener("online", retry);
    events.addEventListener("beforeunload", warn);
    return () => {
      this.isStopped = this.options.stopsWhenClosed ?? false;
      events.removeEventListener("online", retry);
      events.removeEventListener("beforeunload", warn);
      return this.flush();
    };
  }

  private flushIn(delay: number): void {
    clearTimeout(this.timer);
    if (!this.isStopped) this.timer = setTimeout(() => this.flush(), delay);
  }
}
