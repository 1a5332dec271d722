import type { ReactNode } from "react";
import type { Thing } from "@/lib/features/proceedings/queries/site/metadata";
import { absoluteUrl } from "@/lib/platform/settings/settings";

type Props = {
  path: string;
  title: string;
  description?: string;
  data?: Thing;
  tags?: { name: string; content: string }[];
};

/** For link previews and search engines. React moves these into the head; the layout adds what all pages share. */
export function PageMetadata({ path, title, description, data, tags = [] }: Props): ReactNode {
  const url = absoluteUrl(path);
  return (
    <>
      <link rel="canonical" href={url} />
      <meta property="og:url" content={url} />
      <meta property="og:title" content={title} />
      <meta property="og:type" content={tags.length > 0 ? "article" : "website"} />
      {description && <meta name="description" content={description} />}
      {description && <meta property="og:description" content={description} />}
      {tags
        .map((tag, position) => ({ ...tag, position }))
        .map(({ position, ...tag }) => (
          <meta key={position} {...tag} />
        ))}
      {data && (
        <script type="application/ld+json">
          {JSON.stringify({ "@context": "https://schema.org", ...data }).replaceAll("<", "\\u003c")}
        </script>
      )}
    </>
  );
}
