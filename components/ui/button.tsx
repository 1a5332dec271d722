import type { ComponentProps, ReactNode } from "react";
import { Link } from "./link";

const VARIANTS = {
  primary: "border-transparent bg-accent text-paper hover:brightness-115",
  secondary: "border-edge/60 bg-card text-ink hover:bg-wash",
  quiet: "border-transparent text-muted hover:bg-wash hover:text-ink",
  danger: "border-edge/60 bg-card text-bad hover:bg-bad-wash",
};

export type ButtonLook = { variant?: keyof typeof VARIANTS; small?: boolean; className?: string };

export function buttonClass({ variant = "secondary", small, className = "" }: ButtonLook = {}): string {
  const size = small ? "min-h-8 px-2.5 text-[0.8125rem]" : "min-h-10 px-4 text-sm";
  return `inline-flex items-center justify-center gap-1.5 rounded-md border py-1 font-sans font-medium transition-colors disabled:opacity-50 aria-disabled:opacity-70 [&>svg]:size-4 [&>svg]:shrink-0 ${size} ${VARIANTS[variant]} ${className}`;
}

export function Button({ variant, small, className, ...props }: ButtonLook & ComponentProps<"button">): ReactNode {
  return <button type="button" className={buttonClass({ variant, small, className })} {...props} />;
}

/** With `file`, the address is a download or a PDF and not a page of ours. */
export function ButtonLink({
  variant,
  small,
  className,
  file,
  ...props
}: ButtonLook & ComponentProps<"a"> & { href: string; file?: boolean }): ReactNode {
  const look = buttonClass({ variant, small, className });
  return file ? <a className={look} {...props} /> : <Link className={look} {...props} />;
}
