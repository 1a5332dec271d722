import { type MessageKey, type MessageValues, type Phrase, say } from "@/lib/core/i18n/translate";

export type RefusalKind = "unauthenticated" | "forbidden" | "not-found" | "invalid" | "conflict";

/** Problems by the dotted path of their field, such as `authors.1.email`. */
export type FieldProblems = Record<string, Phrase>;

/** An expected "no", with a reason fit to show. Any other error is a fault of ours. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  constructor(
    readonly kind: RefusalKind,
    readonly reason: Phrase,
    readonly fields: FieldProblems = {},
  ) {
    const details = Object.entries(fields).map(([path, problem]) => `${path}: ${say("en", problem)}`);
    super(details.length > 0 ? details.join(" ") : say("en", reason));
  }
}

export function invalidFields(fields: FieldProblems): Refusal {
  return new Refusal("invalid", { key: "errors.checkFields" }, fields);
}

export function invalidField(path: string, key: MessageKey, values?: MessageValues): Refusal {
  return invalidFields({ [path]: { key, values } });
}

/** The request is sound, but the present state does not allow it. */
export function notPossible(key: MessageKey, values?: MessageValues): Refusal {
  return new Refusal("conflict", { key, values });
}

/** Also for what the actor may not know to exist. */
export function orNotFound<T>(row: T | null | undefined): T {
  if (row === null || row === undefined) throw new Refusal("not-found", { key: "errors.notFound" });
  return row;
}

/** Takes the result of an `updateMany` that named the version the editor started from. */
export function refuseIfStale(result: { count: number }): void {
  if (result.count === 0) throw notPossible("errors.stale");
}

/** Nothing was changed yet. The same request goes through if it carries `answer` as `confirmed`. */
export class Unconfirmed extends Refusal {
  constructor(
    readonly consequences: string[],
    readonly answer: string,
  ) {
    super("conflict", { key: "errors.confirmFirst" });
  }
}
