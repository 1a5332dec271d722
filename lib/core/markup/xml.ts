import { cleanCharacters } from "@/lib/core/text/clean";
import { escapeHtml } from "./html";

/** Markup that we wrote, as opposed to a string, which is always text. */
export class Xml {
  constructor(readonly markup: string) {}
}

type Child = Xml | string | number | null | undefined | false | Child[];

const escaped = (value: string | number): string => escapeHtml(cleanCharacters(String(value)));

function written(child: Child): string {
  if (Array.isArray(child)) return child.map(written).join("");
  if (child instanceof Xml) return child.markup;
  return child || child === 0 ? escaped(child) : "";
}

export function element(name: string, content: Child, attributes: Record<string, string | number> = {}): Xml {
  const opening = [name, ...Object.entries(attributes).map(([key, value]) => `${key}="${escaped(value)}"`)].join(" ");
  const inner = written(content);
  return new Xml(inner ? `<${opening}>${inner.startsWith("<") ? "\n" : ""}${inner}</${name}>\n` : `<${opening}/>\n`);
}

export const xmlDocument = (root: Xml): string => `<?xml version="1.0" encoding="UTF-8"?>\n${root.markup}`;
