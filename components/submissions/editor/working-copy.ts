// Keeps the editor's text safe: in the browser's storage at every keystroke, and on the server after a pause.

import type { ActionFailure } from "@/components/ui/action-result";
import { SaveQueue } from "@/components/ui/save-queue";
import type { AutosaveInput } from "@/lib/features/submissions/commands/working-copy";
import type { EditorStart } from "@/lib/features/submissions/queries/editor";
import { type Content, type ContentField, isSame, mergeContent } from "@/lib/features/submissions/schema/content";
import type { Change, EditorActions } from "./actions";

export type Clash = { theirs: Content; savedBy: string; revision: number; fields: ContentField[] };

export type CopyState = {
  content: Content;
  status: "untouched" | "saving" | "saved" | "failed";
  failure: ActionFailure | null;
  clash: Clash | null;
  /** Why the text, though kept, cannot be sent in now. Undefined until the server has said. */
  closed?: string | null;
  /** Whose changes were joined with ours, without a clash. */
  mergedWith: string | null;
  wasRestored: boolean;
  spares: EditorStart["spares"];
  undoneImports: number;
  /** False where the browser's storage is full or switched off. */
  isKeptLocally: boolean;
};

/** `base` is what the server held at `revision`. */
type LocalCopy = { content: Content; base: Content; revision: number; writer: string };

export const randomKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join("-");

export class WorkingCopy {
  state: CopyState;
  number: number | null;
  revision: number;
  writer = randomKey();
  private base: Content;
  private spare: AutosaveInput["spare"];
  private lastImport?: { before: Content; after: Content };
  /** The server still holds the notes of an import that was undone. */
  private forgetImport = false;
  private readonly queue = new SaveQueue({
    save: () => this.exchange(),
    wouldLoseWork: () => this.isAhead() && !this.state.isKeptLocally,
    stopsWhenClosed: true,
  });
  private mustAsk = false;
  private isOpen = false;
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly start: EditorStart,
    private readonly autosave: EditorActions["autosave"],
    private readonly offline: ActionFailure,
  ) {
    this.number = start.number;
    this.revision = start.revision;
    this.base = start.content;
    this.state = {
      content: start.content,
      status: "untouched",
      failure: null,
      clash: null,
      mergedWith: null,
      wasRestored: false,
      spares: start.spares,
      undoneImports: 0,
      isKeptLocally: true,
    };
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly snapshot = (): CopyState => this.state;

  readonly change: Change = (change) => {
    const { content } = this.state;
    this.update({
      content: { ...content, ...(typeof change === "function" ? change(content) : change) },
      status: this.state.failure ? "failed" : "saving",
    });
    this.keepLocally();
    this.queue.schedule();
  };

  /** Takes up what an earlier visit could not send, and returns how to close. */
  open(): () => void {
    this.isOpen = true;
    const local = this.readLocal();
    if (local) {
      ({ base: this.base, revision: this.revision, writer: this.writer } = local);
      this.update({ content: local.content, wasRestored: true, status: "saving" });
      void this.queue.flush();
    }
    const close = this.queue.open();
    return () => {
      this.isOpen = false;
      void close();
    };
  }

  /** Asks the server even if nothing has changed, and resolves to whether it now has the text. */
  async sync(): Promise<boolean> {
    this.mustAsk = true;
    return !(await this.queue.flush()) && !this.state.clash;
  }

  /** The side that gives way is kept on the server as a spare copy. */
  resolve(prefer: "mine" | "theirs"): void {
    const { clash, content } = this.state;
    if (!clash) return;
    if (prefer === "mine") this.keepSpare(clash.theirs, clash.savedBy);
    else this.keepSpare(content);
    const { merged } = mergeContent(this.base, content, clash.theirs, prefer);
    this.base = clash.theirs;
    this.revision = clash.revision;
    this.update({ clash: null });
    this.change(merged);
  }

  /** Replaces everything, keeping what was there as a spare copy. */
  replace(content: Content): void {
    if (this.state.content.body.trim()) this.keepSpare(this.state.content);
    this.change(content);
  }

  /** Replaces everything with what a file gave. */
  fillFromFile(content: Content): void {
    const before = this.state.content;
    this.forgetImport = false;
    this.replace(content);
    this.lastImport = { before, after: content };
  }

  isAsImported(): boolean {
    return this.lastImport !== undefined && isSame(this.state.content, this.lastImport.after);
  }

  undoImport(): void {
    const before = this.lastImport?.before;
    if (!before) return;
    this.forgetImport = true;
    this.update({ undoneImports: this.state.undoneImports + 1 });

    // It may be the wrong file, which nobody else should read. It is kept only if it has been worked on.
    if (this.isAsImported()) this.change(before);
    else this.replace(before);
    this.lastImport = undefined;
  }

  private keepSpare(content: Content, savedBy?: string): void {
    this.spare = { content, savedBy };
    const listed = { id: randomKey(), content, savedBy: savedBy ?? "", savedAt: new Date() };
    this.update({ spares: [listed, ...this.state.spares] });
  }

  private isAhead(): boolean {
    return this.spare !== undefined || this.forgetImport || !isSame(this.state.content, this.base);
  }

  private async exchange(): Promise<ActionFailure | null> {
    if (this.state.clash) return null;
    // After a failure the server may hold something else than `base`, so it is told again.
    if (!this.mustAsk && !this.isAhead() && !this.state.failure) {
      if (this.state.status === "saving") this.update({ status: "saved" });
      return null;
    }
    const { number, revision, writer, spare, forgetImport } = this;
    const { content } = this.state;
    this.mustAsk = false;
    const result = await this.autosave({
      number,
      revision,
      writer,
      content,
      spare,
      forgetImport,
      forOthers: this.start.forOthers,
    }).catch(() => this.offline);
    if (!result.ok || !result.data) {
      const failure = result.ok ? this.offline : result;
      this.update({ status: "failed", failure });
      return failure;
    }
    const { theirs, closed = null } = result.data;
    if (this.spare === spare) this.spare = undefined;
    if (forgetImport) this.forgetImport = false;
    if (number === null) this.adopt(result.data.number);
    if (theirs)
      return this.meet({ theirs: theirs.content, savedBy: theirs.savedBy, revision: result.data.revision, fields: [] });
    this.base = content;
    this.revision = result.data.revision;
    this.update({ status: this.isAhead() ? "saving" : "saved", failure: null, closed });
    this.keepLocally();
    return null;
  }

  private meet(clash: Clash): Promise<ActionFailure | null> | null {
    const { merged, clashes } = mergeContent(this.base, this.state.content, clash.theirs);
    if (clashes.length > 0) {
      this.update({ clash: { ...clash, fields: clashes }, failure: null });
      return null;
    }
    const mergedWith = isSame(merged, this.state.content) ? this.state.mergedWith : clash.savedBy;
    this.base = clash.theirs;
    this.revision = clash.revision;
    this.update({ content: merged, mergedWith, failure: null, status: "saving" });
    this.keepLocally();
    return this.exchange();
  }

  /** The draft now exists, so a reload must come back to it. */
  private adopt(number: number): void {
    this.withStorage((storage, key) => storage.removeItem(key));
    this.number = number;
    if (this.isOpen) history.replaceState(null, "", `/c/${this.start.form.slug}/submissions/${number}/edit`);
  }

  private update(change: Partial<CopyState>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }

  private withStorage<Result>(use: (storage: Storage, key: string) => Result): Result | undefined {
    try {
      return use(
        localStorage,
        `${this.start.storagePrefix}${this.number ?? (this.start.forOthers ? "new-for-others" : "new")}`,
      );
    } catch {
      this.update({ isKeptLocally: false });
      return undefined;
    }
  }

  private readLocal(): LocalCopy | null {
    return this.withStorage((storage, key): LocalCopy | null => JSON.parse(storage.getItem(key) ?? "null")) ?? null;
  }

  private keepLocally(): void {
    const copy: LocalCopy = {
      content: this.state.content,
      base: this.base,
      revision: this.revision,
      writer: this.writer,
    };
    this.withStorage((storage, key) =>
      this.isAhead() ? storage.setItem(key, JSON.stringify(copy)) : storage.removeItem(key),
    );
  }
}
