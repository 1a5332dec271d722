import { expect, test } from "vitest";
import { EDITABLE_TEMPLATES, TEMPLATE_GROUPS } from "@/lib/features/mail/queries/templates";

test("every template is in a group, and no group is empty", () => {
  expect(new Set(EDITABLE_TEMPLATES.map((template) => template.split(".")[0]))).toEqual(new Set(TEMPLATE_GROUPS));
});
