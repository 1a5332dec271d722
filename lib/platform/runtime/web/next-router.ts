// What Next's router adds to its requests. Next may change any of it: see "Private interfaces" in docs/architecture.md.

/** The request headers that decide whether a page is sent whole, in part, or as data. */
export const ROUTER_HEADERS = [
  "rsc",
  "next-router-state-tree",
  "next-router-prefetch",
  "next-router-segment-prefetch",
  "next-url",
];

export const ACTION_HEADER = "next-action";

export const ROUTER_QUERY = "_rsc";
