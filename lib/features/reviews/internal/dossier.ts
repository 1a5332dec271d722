export type ReviewReader = "chair" | "reviewer" | "author";
