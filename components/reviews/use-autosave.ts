import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { useEffect, useState } from "react";
import type { ActionFailure, ActionResult, FormAction } from "@/components/ui/action-result";

const PAUSE_MS = 1000;
const RETRY_MS = 8000;

export type SaveState = "idle" | "saving" | "saved" | ActionFailure;

/** Sends saves one after another, each naming the version that the one before it made. */
class SaveQueue {
  hasSaved = false;
  private unsaved: FormData | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private version: number,
    private readonly saveDraft: FormAction<number>,
    private readonly report: (state: SaveState) => void,
    private readonly offline: ActionFailure,
  ) {}

  get isDirty(): boolean {
    return this.unsaved !== null;
  }

  change(form: HTMLFormElement): void {
    this.unsaved = new FormData(form);
    this.report("saving");
    this.flushIn(PAUSE_MS);
  }

  async flush(): Promise<void> {
    clearTimeout(this.timer);
    const data = this.unsaved;
    if (!data) return;
    const result = await this.send(this.saveDraft, data).catch(() => this.offline);
    if (this.unsaved !== data) return;
    if (result.ok) this.unsaved = null;
    else if (["offline", "fault", "unauthenticated"].includes(result.kind)) this.flushIn(RETRY_MS);
    this.report(result.ok ? "saved" : result);
  }

  async submit(action: FormAction<number>, data: FormData): Promise<ActionResult<number>> {
    clearTimeout(this.timer);
    try {
      const result = await this.send(action, data);
      if (result.ok) this.unsaved = null;
      if (result.ok) this.report("idle");
      return result;
    } finally {
      // A review that was refused is still kept as a draft.
      this.flushIn(PAUSE_MS);
    }
  }

  private flushIn(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), delay);
  }

  private send(action: FormAction<number>, data: FormData): Promise<ActionResult<number>> {
    const sent = this.last.then(async () => {
      data.set("version", String(this.version));
      const result = await action(data);
      if (result.ok && result.data) this.version = result.data;
      this.hasSaved ||= result.ok;
      return result;
    });
    this.last = sent.catch(() => null);
    return sent;
  }
}

export function useAutosave(version: number, saveDraft: FormAction<number>): { queue: SaveQueue; state: SaveState } {
  const t = useTranslations("ui");
  const router = useRouter();
  const [state, setState] = useState<SaveState>("idle");
  const [queue] = useState(
    () =>
      new SaveQueue(version, saveDraft, setState, { ok: false, kind: "offline", message: t("offline"), fields: {} }),
  );
  useEffect(() => {
    const warn = (event: Event): void => {
      if (!queue.isDirty) return;
      event.preventDefault();
      queue.flush();
    };
    window.addEventListener("beforeunload", warn);
    return () => {
      window.removeEventListener("beforeunload", warn);
      // Without the refresh, the Back button would show the form as it was before the saves.
      queue.flush().then(() => queue.hasSaved && router.refresh());
    };
  }, [queue, router]);
  return { queue, state };
}
