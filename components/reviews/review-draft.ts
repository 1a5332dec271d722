import type { ActionFailure, ActionResult, FormAction } from "@/components/ui/action-result";
import { SaveQueue } from "@/components/ui/save-queue";

export type SaveState = "idle" | "saving" | "saved" | ActionFailure;

/** A review form's unsaved entries. Each request names the version that the one before it made. */
export class ReviewDraft {
  hasSaved = false;
  readonly queue = new SaveQueue({ save: () => this.save(), wouldLoseWork: () => this.unsaved !== null });
  private unsaved: FormData | null = null;

  constructor(
    private version: number,
    private readonly saveDraft: FormAction<number>,
    private readonly report: (state: SaveState) => void,
    private readonly offline: ActionFailure,
  ) {}

  change(data: FormData): void {
    this.unsaved = data;
    this.report("saving");
    this.queue.schedule();
  }

  /** A review that is refused is still saved as a draft. */
  submit(action: FormAction<number>, data: FormData): Promise<ActionResult<number>> {
    const covered = this.unsaved;
    return this.queue.enqueue(async () => {
      const result = await this.send(action, data);
      if (result.ok && (this.unsaved === covered || !this.unsaved)) {
        this.unsaved = null;
        this.report("idle");
      }
      return result;
    });
  }

  private async save(): Promise<ActionFailure | null> {
    const data = this.unsaved;
    if (!data) return null;
    const result = await this.send(this.saveDraft, data).catch(() => this.offline);
    if (this.unsaved === data) {
      if (result.ok) this.unsaved = null;
      this.report(result.ok ? "saved" : result);
    }
    return result.ok ? null : result;
  }

  private async send(action: FormAction<number>, data: FormData): Promise<ActionResult<number>> {
    data.set("version", String(this.version));
    const result = await action(data);
    if (result.ok && result.data) this.version = result.data;
    this.hasSaved ||= result.ok;
    return result;
  }
}
