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
  private hasFailed = false;
  private watch: AbortController | null = null;
  /** Set while the editor is closed but not all is saved. */
  private onSaved: (() => void) | null = null;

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
      this.hasFailed = failure !== null;
      if (failure && isTemporary(failure)) this.flushIn(RETRY_MS);
      if (!this.options.wouldLoseWork()) this.onSaved?.();
      return failure;
    });
  }

  /** For another request that must not overlap with a save. */
  enqueue<Result>(request: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(request);
    this.last = result.catch(() => undefined);
    return result;
  }

  /** Whether there is work that could not be saved, as opposed to work that is about to be. */
  readonly isStuck = (): boolean => this.hasFailed && this.options.wouldLoseWork();

  /**
   * Watches the window, and returns how to close. Closing saves a last time. If that fails, the watch goes on, and the promise
   * waits, until nothing would be lost.
   */
  open(events: EventTarget = window): () => Promise<void> {
    this.isStopped = false;
    this.onSaved = null;
    this.watch?.abort();
    const watch = new AbortController();
    this.watch = watch;
    const warn = (event: Event): void => {
      if (!this.options.wouldLoseWork()) return;
      event.preventDefault();
      void this.flush();
    };
    events.addEventListener("online", () => void this.flush(), { signal: watch.signal });
    events.addEventListener("beforeunload", warn, { signal: watch.signal });
    return () =>
      new Promise((resolve) => {
        this.isStopped = this.options.stopsWhenClosed ?? false;
        this.onSaved = () => {
          watch.abort();
          resolve();
        };
        void this.flush();
      });
  }

  private flushIn(delay: number): void {
    clearTimeout(this.timer);
    if (!this.isStopped) this.timer = setTimeout(() => this.flush(), delay);
  }
}
