// Each score is taken as the submission's merit, plus its reviewer's leniency, plus noise. Both are estimated together
// by ridge regression, so a reviewer who drew strong submissions is not mistaken for a lenient one. Knows no database.

export type Scored = { submissionId: string; reviewerId: string; score: number };
export type Standing = { mean: number; calibrated: number; spread: number };
export type Calibration = { submissions: Map<string, Standing>; leniency: Map<string, number> };

/** Each reviewer is credited with this many reviews of no leniency, which shrinks what few reviews suggest. */
const NEUTRAL_REVIEWS = 2;
/** Likewise, each submission with this many average scores, while leniency is estimated. */
const NEUTRAL_SCORES = 0.5;
const MOST_ROUNDS = 500;

/** Scores this far apart, on the scale from 1 to 5, call for a discussion. */
export const DISAGREEMENT = 2;

type Party = { effect: number; scores: { score: number; other: Party }[] };

const residual = ({ scores }: Party, centre: number): number =>
  scores.reduce((sum, { score, other }) => sum + score - centre - other.effect, 0);

export function calibrate(reviews: Scored[]): Calibration {
  const [submissions, reviewers] = [new Map<string, Party>(), new Map<string, Party>()];
  for (const { submissionId, reviewerId, score } of reviews) {
    const submission = submissions.get(submissionId) ?? { effect: 0, scores: [] };
    const reviewer = reviewers.get(reviewerId) ?? { effect: 0, scores: [] };
    submission.scores.push({ score, other: reviewer });
    reviewer.scores.push({ score, other: submission });
    submissions.set(submissionId, submission);
    reviewers.set(reviewerId, reviewer);
  }
  const centre = reviews.reduce((sum, { score }) => sum + score, 0) / reviews.length;
  const refit = (parties: Map<string, Party>, neutral: number): number => {
    let change = 0;
    for (const party of parties.values()) {
      const effect = residual(party, centre) / (party.scores.length + neutral);
      change = Math.max(change, Math.abs(effect - party.effect));
      party.effect = effect;
    }
    return change;
  };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    refit(submissions, NEUTRAL_SCORES);
    if (refit(reviewers, NEUTRAL_REVIEWS) < 1e-7) break;
  }

  const standingOf = (party: Party): Standing => {
    const scores = party.scores.map(({ score }) => score);
    return {
      mean: scores.reduce((sum, score) => sum + score) / scores.length,
      calibrated: residual(party, 0) / scores.length,
      spread: Math.max(...scores) - Math.min(...scores),
    };
  };
  return {
    submissions: new Map([...submissions].map(([id, party]) => [id, standingOf(party)])),
    leniency: new Map([...reviewers].map(([id, { effect }]) => [id, effect])),
  };
}
