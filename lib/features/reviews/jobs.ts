import { db } from "@/lib/platform/db/client";
import type { Job } from "@/lib/platform/jobs/queue";
import { runTask, type TaskPayload } from "@/lib/platform/jobs/tasks";
import { ensureProfiles, ensureThreads } from "./commands/rows";
import { proposalRequest, proposalTask } from "./internal/assignment/proposal-data";
import { solveProposal } from "./internal/assignment/solve";

const proposalJob: Job<TaskPayload> = {
  ...proposalTask,
  run: ({ taskId }) =>
    runTask(taskId, async ({ report }) => {
      const { id, conferenceId, request } = await db().assignmentProposal.findUniqueOrThrow({ where: { taskId } });
      await report(0.2);
      const { pairs, outcome } = await solveProposal(conferenceId, proposalRequest.parse(request));
      await report(0.8);
      return async (tx) => {
        await ensureThreads(tx, [...new Set(pairs.map(({ submissionId }) => submissionId))]);
        await ensureProfiles(tx, [...new Set(pairs.map(({ reviewerId }) => reviewerId))]);
        await tx.proposedPair.createMany({ data: pairs.map((pair) => ({ ...pair, proposalId: id })) });
        await tx.assignmentProposal.update({ where: { id }, data: { outcome } });
      };
    }),
};

export const reviewJobs: Job<unknown>[] = [proposalJob];
