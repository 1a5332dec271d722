import type { Facts, PlanItem } from "./plan";

export type ChangeLine = {
  id: string;
  title: string;
  text: string /** Who must know: its presenters, or its chair. */;
  personIds: string[];
};

export type Draft = { items: PlanItem[]; facts: Facts };
