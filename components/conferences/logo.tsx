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
    // biome-ignore lint/performance/noImgElement: it was scaled when it was uploaded
    <img
      src={`/c/${slug}/logo/${id}`}
      alt={alt}
      className={`w-auto rounded bg-[#fff] object-contain p-1.5 ${className}`}
    />
  );
}
