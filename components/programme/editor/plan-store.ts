// The editor's copy of the draft. Edits show at once, and go to the server in order as patches.

import type { ActionFailure, ActionResult } from "@/components/ui/action-result";
import { isTemporary, offlineFailure, SaveQueue } from "@/components/ui/save-queue";
import { applyPatch, type Patch, type PlanItem, patchBetween, reversed } from "@/lib/features/programme/schema/plan";

export type PlanActions = {
  change: (patch: Patch) => Promise<ActionResult>;
  look: () => Promise<ActionResult<PlanItem[]>>;
};
export type PlanState = {
  items: PlanItem[];
  undoable: Patch[];
  redoable: Patch[];
  status: "saved" | "saving" | "offline";
};
export type Edit = (change: (items: PlanItem[]) => PlanItem[]) => void;

const LOOK_EVERY_MS = 5000;
export class PlanStore {
  private state: PlanState;
  private readonly unsent: Patch[] = [];
  readonly queue = new SaveQueue({ save: () => this.send(), wouldLoseWork: () => this.unsent.length > 0 });
  private edits = 0;
  private readonly listeners = new Set<() => void>();

  /** `complain` gets the server's reason, or none when someone else's change is in the way of an undo. */
  constructor(
    items: PlanItem[],
    private readonly actions: PlanActions,
    private readonly complain: (reason?: string) => void,
  ) {
    this.state = { items, undoable: [], redoable: [], status: "saved" };
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly snapshot = (): PlanState => this.state;

  readonly edit: Edit = (change) => {
    const patch = patchBetween(this.state.items, change(this.state.items));
    if (patch.length > 0 && this.apply(patch)) this.update({ undoable: [...this.state.undoable, patch], redoable: [] });
  };

  readonly undo = (): void => this.step("undoable", "redoable");
  readonly redo = (): void => this.step("redoable", "undoable");

  /** Keeps up with other organizers until the returned function is called. */
  watch(): () => void {
    const timer = setInterval(() => document.hidden || this.catchUp(), LOOK_EVERY_MS);
    return () => clearInterval(timer);
  }

  /** Takes the server's items, unless we are ahead of it. Unchanged items stay the same objects. */
  receive(items: PlanItem[]): void {
    const patch = this.unsent.length === 0 ? patchBetween(this.state.items, items) : [];
    if (patch.length > 0) this.update({ items: applyPatch(this.state.items, patch) ?? items });
  }

  async catchUp(): Promise<void> {
    const { edits } = this;
    const result = this.unsent.length === 0 ? await this.actions.look().catch(() => null) : null;
    if (result?.ok && result.data && edits === this.edits) this.receive(result.data);
  }

  private step(from: "undoable" | "redoable", to: "undoable" | "redoable"): void {
    const last = this.state[from].at(-1);
    if (!last) return;
    const isDone = this.apply(reversed(last));
    this.update({
      [from]: this.state[from].slice(0, -1),
      [to]: isDone ? [...this.state[to], reversed(last)] : this.state[to],
    });
  }

  private apply(patch: Patch): boolean {
    const items = applyPatch(this.state.items, patch);
    if (!items) {
      this.complain();
      return false;
    }
    this.edits++;
    this.update({ items, status: this.state.status === "offline" ? "offline" : "saving" });
    this.unsent.push(patch);
    void this.queue.flush();
    return true;
  }

  private async send(): Promise<ActionFailure | null> {
    let wasRefused = false;
    for (let patch = this.unsent[0]; patch; patch = this.unsent[0]) {
      const result = await this.actions.change(patch).catch(() => offlineFailure(""));
      if (!result.ok && isTemporary(result)) {
        this.update({ status: "offline" });
        return result;
      }
      this.unsent.shift();
      if (result.ok) continue;
      wasRefused = true;
      this.complain(Object.values(result.fields)[0] ?? result.message);
      this.update({ undoable: this.state.undoable.filter((own) => own !== patch) });
    }
    this.update({ status: "saved" });
    if (wasRefused) await this.catchUp();
    return null;
  }

  private update(change: Partial<PlanState>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }
}
