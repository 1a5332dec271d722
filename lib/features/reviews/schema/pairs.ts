export type Pair = { submissionId: string; reviewerId: string };

export const pairKey = ({ submissionId, reviewerId }: Pair): string => `${submissionId} ${reviewerId}`;
