import type { z } from "zod";
import { type JsonSchema, jsonSchemaOf } from "./openapi";

function typeOf(schema: JsonSchema | boolean | undefined, indent: string): string {
  if (typeof schema !== "object") return "any";
  const { anyOf, properties, required = [], items, additionalProperties, type, format } = schema;
  if (anyOf) return anyOf.map((one) => typeOf(one, indent)).join(" | ");
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(" | ");
  if (type === "array") return `[${typeOf(Array.isArray(items) ? items[0] : items, indent)}]`;
  if (type !== "object") return format ?? [type ?? "any"].flat().join(" | ");
  if (!properties) return `{ [key]: ${typeOf(additionalProperties, indent)} }`;
  const fields = Object.entries(properties).map(([name, field]) => {
    const note = typeof field === "object" && field.description ? `  // ${field.description}` : "";
    return `${indent}  ${name}${required.includes(name) ? "" : "?"}: ${typeOf(field, `${indent}  `)}${note}\n`;
  });
  return `{\n${fields.join("")}${indent}}`;
}

/** A schema in few lines, for people to read. */
export const outlineOf = (schema: z.ZodType): string => typeOf(jsonSchemaOf(schema), "");
