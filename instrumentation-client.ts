/** Next calls this as a link is followed. Until the next page is there, the styles show a bar across the window. */
export function onRouterTransitionStart(_url: string, kind: "push" | "replace" | "traverse"): void {
  if (kind === "traverse" || !("navigation" in window)) return;
  const { dataset } = document.documentElement;
  dataset.loading = "";
  navigation.addEventListener("currententrychange", () => delete dataset.loading, { once: true });
}
