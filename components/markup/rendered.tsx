import type { ReactNode } from "react";
import type { Html } from "@/lib/core/markup/html";

/** The one place where HTML is inserted. Only lib/core/markup can make an `Html`. */
function Rendered({ as: Tag, html, className }: { as: "div" | "span"; html: Html; className?: string }): ReactNode {
  return <Tag className={className} dangerouslySetInnerHTML={{ __html: html }} />;
}

export function Prose({ html, className = "text-lg" }: { html: Html; className?: string }): ReactNode {
  return <Rendered as="div" html={html} className={`prose ${className}`} />;
}

export function RichLine({ html, className }: { html: Html; className?: string }): ReactNode {
  return <Rendered as="span" html={html} className={className} />;
}
