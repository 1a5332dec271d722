// These run in the page.

/** The key that brings the focus nearer to this control; null once it is there. */
export function keyTowards(control) {
  const focused = document.activeElement;
  if (focused === control) return null;
  const isBehind = focused.compareDocumentPosition(control) & Node.DOCUMENT_POSITION_PRECEDING;
  if (control.type === "radio" && focused.name === control.name) return isBehind ? "ArrowUp" : "ArrowDown";
  return isBehind && focused !== document.body ? "Shift+Tab" : "Tab";
}

/** WCAG 2.4.7 and 2.4.11: the focus shows, and nothing hides all of its control. */
export function focusFault(control) {
  const { left, top, width, height } = control.getBoundingClientRect();
  const isInSight = [0.1, 0.3, 0.5, 0.7, 0.9].some((share) =>
    control.contains(document.elementFromPoint(left + width / 2, top + height * share)),
  );
  if (!isInSight) return "it is hidden";
  const isOutlined = (element) =>
    element && (getComputedStyle(element).outlineStyle !== "none" || isOutlined(element.parentElement));
  return isOutlined(control) ? null : "it shows no focus";
}
