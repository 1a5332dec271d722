import { expect, test } from "vitest";
import { readAffinityProblem, solveAffinity } from "@/lib/core/solvers/affinity";

const paper = (id, title) => ({ id, title, body: "" });

test("a paper is found through its neighbours, and one with nothing in common gets no score", () => {
  const papers = [
    paper("near", "Vehicle routing by column generation"),
    paper("via", "Column generation and pricing"),
    paper("far", "Protein folding"),
  ];
  const reviewers = [
    { id: "r", publications: [{ title: "Routing of vehicles", body: null }] },
    { id: "none", publications: [] },
  ];
  const { r, none } = solveAffinity(readAffinityProblem({ papers, reviewers }));
  expect([Object.keys(r), none]).toEqual([["near", "via"], {}]);
  expect(r.near).toBeGreaterThan(r.via);
});

test("a wrong file is refused with the place of its fault", () => {
  expect(() => readAffinityProblem({ papers: [paper("a", ""), paper("a", "")], reviewers: [] })).toThrow(
    "papers: an id is used twice",
  );
  expect(() => readAffinityProblem({ papers: [], reviewers: [{ id: "r" }] })).toThrow("reviewers.0.publications");
});
