import type { z } from "zod";
import { isMessageKey, type Phrase } from "@/lib/core/i18n/translate";
import { type FieldProblems, invalidFields } from "./refusal";

/** A schema may give a message key as its error; zod's own issues are put into plain words here. */
export function describeIssue(issue: z.core.$ZodIssue): Phrase {
  if (isMessageKey(issue.message))
    return { key: issue.message, values: issue.code === "custom" ? issue.params : undefined };
  switch (issue.code) {
    case "too_small": {
      const min = Number(issue.minimum);
      if (issue.origin === "string")
        return min === 1 ? { key: "errors.required" } : { key: "errors.tooShort", values: { min } };
      return { key: issue.origin === "array" ? "errors.tooFew" : "errors.tooSmall", values: { min } };
    }
    case "too_big": {
      const values = { max: Number(issue.maximum) };
      if (issue.origin === "string") return { key: "errors.tooLong", values };
      return { key: issue.origin === "array" ? "errors.tooMany" : "errors.tooBig", values };
    }
    case "invalid_type":
      if (issue.input === undefined || issue.input === null) return { key: "errors.required" };
      if (issue.expected === "int") return { key: "errors.wholeNumber" };
      return issue.expected === "number"
        ? { key: "errors.number" }
        : { key: "errors.wrongType", values: { expected: issue.expected } };
    case "invalid_value":
      return issue.input
        ? { key: "errors.oneOf", values: { options: issue.values.join(", ") } }
        : { key: "errors.choose" };
    case "unrecognized_keys":
      return { key: "errors.unknownField" };
    default:
      return { key: "errors.invalid" };
  }
}

/** Commands take `unknown` and pass it through here, so that forms, API and command line are checked alike. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input, { reportInput: true });
  if (result.success) return result.data;
  const fields: FieldProblems = {};
  for (const issue of result.error.issues) {
    const path = issue.code === "unrecognized_keys" ? [...issue.path, issue.keys[0]] : issue.path;
    fields[path.join(".")] ??= describeIssue(issue);
  }
  throw invalidFields(fields);
}
