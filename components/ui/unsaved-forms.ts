// Keeps a page from being left, by any way, while one of its forms holds something that was not saved.

type Watch = { isUnsaved: () => boolean; question: string };

const forms = new Map<Element, Watch>();

function firstUnsaved(within: Element): Watch | undefined {
  return [...forms].find(([form, { isUnsaved }]) => within.contains(form) && isUnsaved())?.[1];
}

export const hasUnsavedForms = (within: Element = document.body): boolean => firstUnsaved(within) !== undefined;

export function confirmLeaving(within: Element = document.body): boolean {
  const unsaved = firstUnsaved(within);
  return !unsaved || window.confirm(unsaved.question);
}

function onUnload(event: BeforeUnloadEvent): void {
  if (hasUnsavedForms()) event.preventDefault();
}

/** The Back button within the application unloads nothing. Browsers without the Navigation API cannot stop it. */
function onNavigate(event: Event): void {
  const isBack = "navigationType" in event && event.navigationType === "traverse";
  const staysOnPage = "hashChange" in event && event.hashChange;
  if (isBack && !staysOnPage && event.cancelable && !confirmLeaving()) event.preventDefault();
}

/** A form marked with `data-leaves`, such as the one that signs out, replaces the page. */
function onSubmit(event: Event): void {
  if (event.target instanceof Element && event.target.matches("[data-leaves]") && !confirmLeaving())
    event.preventDefault();
}

/** Returns the function that ends the watch. */
export function watchForm(form: Element, isUnsaved: () => boolean, question: string): () => void {
  forms.set(form, { isUnsaved, question });
  // Adding the same listener again has no effect, and without unsaved forms no listener does anything.
  window.addEventListener("beforeunload", onUnload);
  window.addEventListener("submit", onSubmit, true);
  (window as { navigation?: EventTarget }).navigation?.addEventListener("navigate", onNavigate);
  return () => forms.delete(form);
}
