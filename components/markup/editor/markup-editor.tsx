import { autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { Annotation, Compartment, EditorState, Transaction } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { type ReactNode, type RefObject, useEffect, useLayoutEffect, useRef, useState } from "react";
import { complete, type Sources } from "./completions";
import type { Spot } from "./follow";
import { markupLanguage } from "./language";
import { type PasteHandlers, pasting } from "./paste";
import { typeInto } from "./typing";

type Props = Sources &
  PasteHandlers & {
    viewRef: RefObject<EditorView | null>;
    control: { id: string; name: string; "aria-invalid": boolean; "aria-describedby": string };
    words: { label: string; completions: string };
    value: string;
    onChange: (value: string) => void;
    /** The faults that were found in `text`, which may be a little behind the typing. */
    faults: { text: string; found: Diagnostic[] };
    /** Is told the place that is being typed at or scrolled to. */
    onSpot: (spot: Spot) => void;
  };

const fromOutside = Annotation.define<boolean>();

function spotOf(view: EditorView, isScrolling: boolean): Spot {
  const { scrollTop, scrollHeight, clientHeight } = view.scrollDOM;
  // The line that is followed moves from the window's top to its foot, so that both ends of the text can be reached.
  const progress = scrollTop / Math.max(1, scrollHeight - clientHeight);
  const y = scrollTop + progress * clientHeight;
  const line = isScrolling ? view.lineBlockAtHeight(y) : view.lineBlockAt(view.state.selection.main.head);
  const within = Math.min(1, Math.max(0, (y - line.top) / line.height));
  return {
    text: view.state.doc.toString(),
    offset: isScrolling ? Math.round(line.from + within * line.length) : view.state.selection.main.head,
    height: isScrolling ? progress : Math.min(0.8, Math.max(0.2, (line.top - scrollTop) / clientHeight)),
  };
}

/** Changes only what differs, so that the caret stays where it was when a co-author's edit comes in. */
function replaceText(view: EditorView, value: string): void {
  const [old, text] = [view.state.doc.toString(), value.replace(/\r\n?/g, "\n")];
  if (old === text) return;
  let [from, tail] = [0, 0];
  while (from < Math.min(old.length, text.length) && old[from] === text[from]) from++;
  while (tail < Math.min(old.length, text.length) - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  view.dispatch({
    changes: { from, to: old.length - tail, insert: text.slice(from, text.length - tail) },
    annotations: [fromOutside.of(true), Transaction.addToHistory.of(false)],
  });
}

/** CodeMirror for Markdown with LaTeX. Tab leaves it, as it leaves any other field. */
export function MarkupEditor(props: Props): ReactNode {
  const { viewRef, control, words, value, faults } = props;
  const parent = useRef<HTMLDivElement>(null);
  const latest = useRef(props);
  const [attributes] = useState(() => new Compartment());
  useLayoutEffect(() => {
    latest.current = props;
  });

  useLayoutEffect(() => {
    const wrapping =
      (mark: string) =>
      (view: EditorView): boolean => {
        typeInto(view, mark, "…", mark);
        return true;
      };
    const view = new EditorView({
      parent: parent.current ?? undefined,
      doc: latest.current.value,
      extensions: [
        ...[history(), bracketMatching(), EditorView.lineWrapping, markupLanguage, attributes.of([])],
        EditorState.phrases.of({ Completions: latest.current.words.completions }),
        autocompletion({ override: [(context) => complete(context, latest.current)], icons: false }),
        keymap.of([
          { key: "Mod-b", run: wrapping("**") },
          { key: "Mod-i", run: wrapping("*") },
          ...defaultKeymap,
          ...historyKeymap,
        ]),
        pasting(() => latest.current),
        EditorView.domEventObservers({ scroll: (_, scrolled) => latest.current.onSpot(spotOf(scrolled, true)) }),
        EditorView.updateListener.of((update) => {
          if (update.transactions.some((change) => change.annotation(fromOutside))) return;
          if (update.docChanged) latest.current.onChange(update.state.doc.toString());
          if (update.docChanged || update.selectionSet) latest.current.onSpot(spotOf(update.view, false));
        }),
      ],
    });
    viewRef.current = view;
    // A label reaches only native controls by itself.
    const label = document.querySelector(`label[for="${latest.current.control.id}"]`);
    const focus = (): void => view.focus();
    label?.addEventListener("click", focus);
    return () => {
      label?.removeEventListener("click", focus);
      view.destroy();
    };
  }, [viewRef, attributes]);

  const { id, "aria-invalid": isInvalid, "aria-describedby": remarks } = control;
  useLayoutEffect(() => {
    const named = { id, "aria-label": words.label, "aria-invalid": String(isInvalid), "aria-describedby": remarks };
    const effects = attributes.reconfigure(
      EditorView.contentAttributes.of({ ...named, spellcheck: "true", tabindex: "0" }),
    );
    viewRef.current?.dispatch({ effects });
  }, [viewRef, attributes, id, words.label, isInvalid, remarks]);

  useLayoutEffect(() => {
    if (viewRef.current) replaceText(viewRef.current, value);
  }, [viewRef, value]);

  useEffect(() => {
    const view = viewRef.current;
    if (view?.state.doc.toString() === faults.text) view.dispatch(setDiagnostics(view.state, faults.found));
  }, [viewRef, faults]);

  return <div ref={parent} data-name={control.name} className="markup-editor" />;
}
