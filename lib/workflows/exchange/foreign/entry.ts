// An object of another system's file. It remembers which fields were asked for, so that the rest can be reported.

type Fields = Record<string, unknown>;

/** The way to a field: each key with the entry that it leads to. */
export type Step = { key: string; entry: Entry };
export type UnreadField = { key: string; steps: Step[] };

const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function saysSomething(value: unknown): boolean {
  if (typeof value === "string") return value.trim() !== "";
  return typeof value === "object" && value !== null ? Object.values(value).some(saysSomething) : Boolean(value);
}

/** Real files break their formats, so a field of the wrong type reads as empty, and is then reported as unread. */
export class Entry {
  private readonly fields: Fields;
  private readonly read = new Set<string>();
  private readonly children = new Map<string, Entry[]>();
  private readonly labels = new Map<string, string>();
  private isSettled = false;

  constructor(value: unknown) {
    this.fields = isFields(value) ? value : { value };
  }

  get keys(): string[] {
    return Object.keys(this.fields);
  }

  toJSON(): Fields {
    return this.fields;
  }

  /** Without counting as read. */
  peek(key: string): unknown {
    return Object.hasOwn(this.fields, key) ? this.fields[key] : undefined;
  }

  /** The first of these fields that holds anything. They are spellings of one fact, so all count as read. */
  text(...keys: string[]): string {
    const scalar = keys.filter((key) => ["string", "number", "boolean"].includes(typeof this.peek(key)));
    for (const key of scalar) this.read.add(key);
    return scalar.map((key) => String(this.peek(key)).trim()).find(Boolean) ?? "";
  }

  flag(key: string): boolean {
    return !/^(|false|0)$/i.test(this.text(key));
  }

  /** A lone value is a list of one, and an entry that is no object has the field `value`. `label` names it in paths. */
  list(key: string, label = key): Entry[] {
    if (label !== key) this.labels.set(key, label);
    if (!this.children.has(key))
      this.children.set(
        key,
        [this.peek(key) ?? []].flat().map((value) => new Entry(value)),
      );
    return this.children.get(key) ?? [];
  }

  child(key: string): Entry {
    return this.list(key)[0] ?? new Entry({});
  }

  /** Plain values, or objects by their title or name. */
  names(key: string): string[] {
    return this.list(key).flatMap((entry) => entry.text("value", "title", "name") || []);
  }

  /** For a field that only repeats what is read elsewhere. */
  repeats(...keys: string[]): void {
    for (const key of keys) this.read.add(key);
  }

  /** For an entry that the report names as a whole. */
  settle(): void {
    this.isSettled = true;
  }

  /** Each filled field that nobody asked for. */
  *unread(steps: Step[] = []): Generator<UnreadField> {
    if (this.isSettled) return;
    for (const [key, value] of Object.entries(this.fields)) {
      if (this.read.has(key)) continue;
      const children = this.children.get(key);
      for (const entry of children ?? []) yield* entry.unread([...steps, { key: this.labels.get(key) ?? key, entry }]);
      if (!children && saysSomething(value)) yield { key, steps };
    }
  }
}
