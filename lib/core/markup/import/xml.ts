import type { Element } from "@xmldom/xmldom";

export type { Element };

/** Office's prefixes can vary, so elements and attributes go by their local names. */
export function childrenOf(parent: Element | undefined, name?: string): Element[] {
  const elements = [...(parent?.childNodes ?? [])].filter(
    (node): node is Element => node.nodeType === node.ELEMENT_NODE,
  );
  return name ? elements.filter((element) => element.localName === name) : elements;
}

export function childAt(parent: Element | undefined, ...path: string[]): Element | undefined {
  return path.reduce<Element | undefined>((element, name) => childrenOf(element, name)[0], parent);
}

export function descendants(parent: Element | undefined, name: string): Element[] {
  return [...(parent?.getElementsByTagNameNS("*", name) ?? [])];
}

export function attribute(element: Element | undefined, name = "val"): string | undefined {
  return [...(element?.attributes ?? [])].find((candidate) => candidate.localName === name)?.value;
}

/** A switch such as <w:b/>, which is on unless its value says otherwise. */
export function isOn(element: Element | undefined): boolean {
  return element !== undefined && !/^(0|false|off|none)$/.test(attribute(element) ?? "");
}
