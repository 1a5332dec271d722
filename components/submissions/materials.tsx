import { FileText } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { getMaterials, type Materials } from "@/lib/features/submissions/queries/materials";
import type { Scope } from "@/lib/platform/access/scope";

export function MaterialList({ materials: { paper, answers } }: { materials: Materials }): ReactNode {
  const t = useTranslations("submissions");
  const rows = [
    ...(paper ? [{ id: "paper", label: t("fields.paper"), isConsent: false, values: [], file: paper }] : []),
    ...answers,
  ];
  if (rows.length === 0) return null;
  return (
    <dl className="grid max-w-[43rem] min-w-0 gap-3 rounded-lg border bg-card p-5 text-sm">
      {rows.map(({ id, label, isConsent, values, file }) => (
        <div key={id}>
          <dt className="text-muted">{label}</dt>
          <dd className="whitespace-pre-wrap">
            {isConsent ? t("agreed") : values.join(", ")}
            {file && (
              <a href={file.url} className="link inline-flex items-center gap-1.5 py-0.5 break-all">
                <FileText aria-hidden className="size-4 shrink-0" />
                {file.name}
              </a>
            )}
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** The PDF and the answers that this viewer may see. */
export async function SubmissionMaterials({
  scope,
  number,
  asPublic,
}: {
  scope: Scope;
  number: number;
  asPublic?: boolean;
}): Promise<ReactNode> {
  return <MaterialList materials={await getMaterials(scope, number, { asPublic })} />;
}
