"use client";

// The design system's few words in the browser. They have no placeholders, so public pages need not load a formatter.
import { createContext, type ReactNode, use } from "react";
import type { Messages } from "@/messages";

const Words = createContext<Messages["ui"] | null>(null);

export function UiWords({ words, children }: { words: Messages["ui"]; children: ReactNode }): ReactNode {
  return <Words value={words}>{children}</Words>;
}

export function useUiWords(): Messages["ui"] {
  const words = use(Words);
  if (!words) throw new Error("useUiWords needs <UiWords> above it");
  return words;
}
