import "@fontsource-variable/inter";
import "@fontsource-variable/source-serif-4";
import "@fontsource-variable/source-serif-4/wght-italic.css";
import "katex/dist/katex.min.css";
import "./_styles/index.css";
import type { ReactNode } from "react";
import { Footer } from "@/components/shell/footer";
import { Toaster } from "@/components/ui/toaster";
import { UiWords } from "@/components/ui/ui-words";
import { isDemo } from "@/lib/platform/settings/settings";
import { catalogues } from "@/messages";
import { currentWords } from "./_request/words";
import { chooseLanguage } from "./actions";

// Nothing may be rendered at build time, when there is no database.
export const dynamic = "force-dynamic";

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { locale, t } = await currentWords();
  return (
    <html lang={locale}>
      <body className="flex min-h-dvh flex-col">
        <a href="#main" className="absolute -top-20 left-2 z-50 rounded bg-card px-3 py-2 focus:top-2">
          {t("shell.skip")}
        </a>
        {isDemo() && (
          <aside className="bg-ink px-4 py-1.5 text-center text-xs text-paper print:hidden">
            {t("demo.banner")}{" "}
            <a href="/sign-in" className="underline">
              {t("demo.switch")}
            </a>
          </aside>
        )}
        <UiWords words={catalogues[locale].ui}>
          {children}
          <Footer chooseLanguage={chooseLanguage} />
          <Toaster />
        </UiWords>
      </body>
    </html>
  );
}
