/** Types into a text area as the keyboard would, so that undo still works. `inside` wraps the selection if there is one. */
export function typeInto(area: HTMLTextAreaElement, before: string, inside = "", after = ""): void {
  const { selectionStart: start, selectionEnd: end, value } = area;
  // A block needs an empty line before it, but not two.
  const present = /\n{0,2}$/.exec(value.slice(Math.max(0, start - 2), start))?.[0].length ?? 0;
  const opener = before.replace(/^\n+/, (breaks) => (start === 0 ? "" : breaks.slice(present)));
  const middle = (inside && value.slice(start, end)) || inside;
  area.focus();
  if (!document.execCommand("insertText", false, opener + middle + after)) {
    area.setRangeText(opener + middle + after, start, end);
    area.dispatchEvent(new Event("input", { bubbles: true }));
  }
  area.setSelectionRange(start + opener.length, start + opener.length + middle.length);
}

/** Selects a stretch of one of the form's fields, and scrolls to it. */
export function showPlace(name: string, offset: number, length: number): void {
  const field = document.querySelector<HTMLInputElement | HTMLTextAreaElement>(`form [name="${name}"]`);
  if (!field) return;
  field.scrollIntoView({ block: "nearest" });
  // Browsers scroll to the caret on focus, but not to a selection.
  field.setSelectionRange(offset, offset);
  field.blur();
  field.focus();
  field.setSelectionRange(offset, offset + length);
}
