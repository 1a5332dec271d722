import type { ReactNode } from "react";
import { Wordmark } from "./wordmark";

export type FrameProps = { /** The right end of the top bar. */ tools?: ReactNode; children: ReactNode };

/** For pages that belong to no conference. */
export function PlainFrame({ tools, children }: FrameProps): ReactNode {
  return (
    <>
      <header className="border-b bg-card">
        <div className="gutter flex h-15 items-center justify-between gap-4">
          <Wordmark />
          <div className="flex items-center gap-1">{tools}</div>
        </div>
      </header>
      <main id="main" className="gutter flex-1 py-10 sm:py-14">
        {children}
      </main>
    </>
  );
}
