import type { ReactNode } from "react";
import { Card } from "@/components/ui/section";

export function Bar({ share }: { share: number }): ReactNode {
  return (
    <span aria-hidden className="block h-2 min-w-12 overflow-hidden rounded-full bg-line">
      <span className="block h-full rounded-full bg-accent" style={{ width: `${100 * share}%` }} />
    </span>
  );
}

/** A table, so that it reads without the picture too. */
export function BarChart({ title, bars }: { title: string; bars: { label: string; value: number }[] }): ReactNode {
  const most = Math.max(1, ...bars.map(({ value }) => value));
  return (
    <Card>
      <table className="w-full text-sm">
        <caption className="eyebrow mb-2 text-left">{title}</caption>
        <tbody>
          {bars.map(({ label, value }) => (
            <tr key={label}>
              <th scope="row" className="py-1 pr-3 text-left font-normal whitespace-nowrap">
                {label}
              </th>
              <td className="w-full">
                <Bar share={value / most} />
              </td>
              <td className="pl-3 text-right whitespace-nowrap tabular-nums">{value}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Card>
  );
}
