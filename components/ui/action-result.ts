import type { RefusalKind } from "@/lib/core/errors/refusal";

export type ActionFailure = {
  ok: false;
  kind: RefusalKind | "fault" | "offline";
  message: string;
  /** For someone who is signed in, but has to sign in again. */
  isSignedIn?: boolean;
  fields: Record<string, string>;
  /** What would follow. Sending the form again with `answer` as `confirmed` agrees to it. */
  question?: { consequences: string[]; answer: string };
};
export type ActionResult<Data = undefined> = { ok: true; message?: string; goTo?: string; data?: Data } | ActionFailure;

export type FormAction<Data = undefined> = (form: FormData) => Promise<ActionResult<Data>>;
export type ButtonAction = () => Promise<ActionResult>;
