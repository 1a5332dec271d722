import { translator } from "@/lib/core/i18n/translate";
import { groupBy } from "@/lib/core/text/group-by";
import { type BookWarning, describeWarning, groupOf } from "@/lib/features/proceedings/schema/proof";

const SHOWN = 3;

/** The proof report by kind of fault. Of a long list, the first few are spelled out and the rest are named. */
export function proofLines(warnings: BookWarning[], isWhole: boolean): string[] {
  const t = translator("en");
  const described = (warning: BookWarning): string => {
    const { number, title, line } = warning;
    const place = [number ? `abstract ${number}` : title, line && `line ${line}`].filter(Boolean).join(", ");
    return `  ${place && `${place}: `}${describeWarning(warning, t)}`;
  };
  const byNumber = warnings.toSorted((a, b) => (a.number ?? 0) - (b.number ?? 0));
  return [...groupBy(byNumber, groupOf)].flatMap(([group, own]) => {
    const rest = isWhole || own.length <= SHOWN + 2 ? [] : own.slice(SHOWN);
    const numbers = [...new Set(rest.flatMap(({ number }) => number ?? []))];
    const where =
      numbers.length > 0 ? `, in ${numbers.length > 1 ? "abstracts" : "abstract"} ${numbers.join(", ")}` : "";
    return [
      `warning: ${t(`proceedings.proof.groups.${group}`)} (${own.length})`,
      ...own.slice(0, own.length - rest.length).map(described),
      ...(rest.length > 0 ? [`  and ${rest.length} more${where}; --all lists them`] : []),
    ];
  });
}
