import type { ZxcvbnFactory } from "@zxcvbn-ts/core";
import { invalidField } from "@/lib/core/errors/refusal";

/** On zxcvbn's scale: about a hundred million guesses. */
const LOWEST_SCORE = 3;
const OBVIOUS_HERE = ["plenum", "conference", "workshop", "congreso", "contraseña", "contrasena"];

let estimator: Promise<ZxcvbnFactory> | undefined;

/** Loaded when first needed. The limits bound the time that one odd password takes from the web process. */
async function loadEstimator(): Promise<ZxcvbnFactory> {
  const [{ ZxcvbnFactory }, { dictionary, adjacencyGraphs }] = await Promise.all([
    import("@zxcvbn-ts/core"),
    import("@zxcvbn-ts/language-common"),
  ]);
  return new ZxcvbnFactory({ dictionary, graphs: adjacencyGraphs, maxLength: 64, l33tMaxSubstitutions: 32 });
}

/** Refuses breached passwords, their thin disguises, keyboard runs, and the owner's own name or address. */
export async function refuseGuessable(password: string, aboutOwner: string[]): Promise<void> {
  estimator ??= loadEstimator();
  const words = aboutOwner.flatMap((text) => [text, ...text.split(/[^\p{L}\d]+/u)]).filter(Boolean);
  if ((await estimator).check(password.normalize("NFKC"), [...words, ...OBVIOUS_HERE]).score < LOWEST_SCORE)
    throw invalidField("password", "accounts.guessable");
}
