// A script is a list of steps as plain data, so that it can be shortened and played again.

import { Random } from "@/lib/core/solvers/random";
import { groupSteps } from "./steps/groups";
import { importSteps } from "./steps/imports";
import { mailSteps } from "./steps/mail";
import { peopleSteps } from "./steps/people";
import { programmeSteps } from "./steps/programme";
import { registrationSteps } from "./steps/registration";
import { reviewSteps } from "./steps/reviews";
import { speakerSteps } from "./steps/speakers";
import { submissionSteps } from "./steps/submissions";

/** By name: how often it is chosen, and what it does. It changes the model only after the product has said yes. */
export const STEPS = {
  ...peopleSteps,
  ...submissionSteps,
  ...speakerSteps,
  ...reviewSteps,
  ...programmeSteps,
  ...registrationSteps,
  ...groupSteps,
  ...mailSteps,
  ...importSteps,
};
export const STEP_NAMES = Object.keys(STEPS);

export function writeScript(seed: number, length: number) {
  const random = new Random(seed);
  const urn = STEP_NAMES.flatMap((name) => Array(STEPS[name][0]).fill(name));
  // Most steps need a submission, so a few come first.
  return Array.from({ length }, (_, at) => ({
    id: at + 1,
    name: at < 4 ? "submit" : random.pick(urn),
    luck: random.below(2 ** 30),
  }));
}
