import type { ActionFailure, ActionResult, FormAction } from "@/components/ui/action-result";
import { SaveQueue } from "@/components/ui/save-queue";

export type SaveState = "idle" | "saving" | "saved" | ActionFailure;

/** A review form's unsaved entries. Each request names the version that the one before it made. */
export class ReviewDraft {
  hasSaved = false;
  readonly queue = new SaveQueue({ save: () => this.save(), wouldLoseWork: () => this.unsaved !== null });
  unsaved: FormData | null = null;
  state: SaveState = "idle";
  /** Set by the form that shows it now. */
  onChange: (state: SaveState) => void = () => {};
  /** Lets the server know a save of ours whose answer we missed. */
  private readonly writer = crypto.getRandomValues(new Uint32Array(4)).join("-");

  constructor(
    private version: number,
    private readonly saveDraft: FormAction<number>,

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

  private report(state: SaveState): void {
    this.state = state;
    this.onChange(state);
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
    data.set("writer", this.writer);
    const result = await action(data);
    if (result.ok && result.data) this.version = result.data;
    this.hasSaved ||= result.ok;
    return result;
  }
}
