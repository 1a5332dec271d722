import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { isRichPaste, pastedTable } from "@/lib/core/markup/import/pasted";
import { typeInto } from "./typing";

export type PasteHandlers = {
  onPicture: (file: File) => void;
  /** Pictures within pasted text are only links to the other program's files. */
  onPicturesLeftOut: (count: number) => void;
};

const pictureIn = (data: DataTransfer | null): File | undefined =>
  [...(data?.files ?? [])].find(({ type }) => /^image\/|^application\/pdf$/.test(type));

async function pasteRich(view: EditorView, html: string, text: string, handlers: PasteHandlers): Promise<void> {
  // The converter is large, and most people never need it. Without it, the plain text goes in.
  const { markup, pictures } = await import("@/lib/core/markup/import/pasted-html")
    .then(({ convertPastedHtml }) => convertPastedHtml(html))
    .catch(() => ({ markup: "", pictures: 0 }));
  const isBlock = /^(#+ |\| |- |\d+\. )|\n\n/.test(markup);
  const spaced = `${/^[ \t]/.test(text) ? " " : ""}${markup}${/[ \t]$/.test(text) ? " " : ""}`;
  typeInto(view, markup ? (isBlock ? `\n\n${markup}\n\n` : spaced) : text);
  if (pictures > 0) handlers.onPicturesLeftOut(pictures);
}

/** Formatted text, a spreadsheet's cells and pictures. Anything else is pasted as it is. */
export function pasting(handlers: () => PasteHandlers): Extension {
  return EditorView.domEventHandlers({
    paste({ clipboardData: data }, view) {
      const [text = "", html = ""] = [data?.getData("text/plain"), data?.getData("text/html")];
      const picture = pictureIn(data);
      const table = pastedTable(text);
      // Word adds a picture of whatever text is copied, and a file manager the picture's name.
      if (picture && (!text.trim() || text.includes(picture.name))) handlers().onPicture(picture);
      else if (isRichPaste(html, text)) void pasteRich(view, html, text, handlers());
      else if (table) typeInto(view, `\n\n${table}\n\n`);
      else return false;
      return true;
    },
    drop(event, view) {
      const picture = pictureIn(event.dataTransfer);
      if (!picture) return false;
      view.dispatch({ selection: { anchor: view.posAtCoords(event) ?? view.state.selection.main.head } });
      handlers().onPicture(picture);
      return true;
    },
  });
}
