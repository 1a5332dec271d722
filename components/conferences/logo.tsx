import type { ReactNode } from "react";

/** On white in the dark theme too, since most logos are drawn for paper. */
export function Logo({
  slug,
  id,
  alt,
  className,
}: {
  slug: string;
  id: string;
  alt: string;
  className: string;
}): ReactNode {
  return (
    <img
      src={`/c/${slug}/logo/${id}`}
      alt={alt}
      className={`w-auto rounded bg-[#fff] object-contain p-1.5 ${className}`}
    />
  );
}
