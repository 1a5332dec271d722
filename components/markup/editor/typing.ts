import { EditorView } from "@codemirror/view";

/** Types as the keyboard would, so that undo works. `inside` wraps the selection if there is one, and is then selected. */
export function typeInto(view: EditorView, before: string, inside = "", after = ""): void {
  const { from, to } = view.state.selection.main;
  // A block needs an empty line before it, but not two.
  const present = /\n{0,2}$/.exec(view.state.sliceDoc(Math.max(0, from - 2), from))?.[0].length ?? 0;
  const opener = before.replace(/^\n+/, (breaks) => (from === 0 ? "" : breaks.slice(present))).replace(/\r\n?/g, "\n");
  const middle = (inside && view.state.sliceDoc(from, to)) || inside;
  const start = from + opener.length;
  view.dispatch({
    changes: { from, to, insert: opener + middle + after },
    selection: { anchor: start, head: start + middle.length },
    scrollIntoView: true,
    userEvent: "input",
  });
  view.focus();
}

/** Selects a stretch of one of the form's fields, and scrolls to it. */
export function showPlace(name: string, offset: number, length: number): void {
  const field = document.querySelector<HTMLElement>(`form :is([name="${name}"], [data-name="${name}"])`);
  field?.scrollIntoView({ block: "nearest" });
  if (field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement) {
    // Browsers scroll to the caret on focus, but not to a selection.
    field.setSelectionRange(offset, offset);
    field.blur();
    field.focus();
    field.setSelectionRange(offset, offset + length);
    return;
  }
  const view = field && EditorView.findFromDOM(field);
  const within = (position: number): number => Math.min(position, view?.state.doc.length ?? 0);
  view?.dispatch({ selection: { anchor: within(offset), head: within(offset + length) }, scrollIntoView: true });
  view?.focus();
}
