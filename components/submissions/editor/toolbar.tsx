import { Bold, Heading2, Italic, List, ListOrdered, Image as Picture, Table2 } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { splitReferences } from "@/lib/core/markup/references";

const tex = String.raw;

const FORMULAS = {
  equation: ["\n\\begin{equation}\n  ", "a = b", "\n\\end{equation}\n"],
  aligned: ["\n\\begin{align}\n  ", "a &= b \\\\\n    &\\le c", "\n\\end{align}\n"],
  cases: [
    "\n$$\nf(x) = \\begin{cases}\n  ",
    "a & \\text{if } x > 0, \\\\\n  b & \\text{otherwise.}",
    "\n\\end{cases}\n$$\n",
  ],
  matrix: ["\n$$\n\\begin{pmatrix}\n  ", "a & b \\\\\n  c & d", "\n\\end{pmatrix}\n$$\n"],
  fraction: [tex`$\frac{`, "a", "}{b}$"],
  sum: [tex`$\sum_{i=1}^{n} `, "x_i", "$"],
} as const;

const BLOCKS = {
  theorem: ["\n\n\\begin{theorem}\n", "…", "\n\\end{theorem}\n\n"],
  definition: ["\n\n\\begin{definition}\n", "…", "\n\\end{definition}\n\n"],
  proof: ["\n\n\\begin{proof}\n", "…", "\n\\end{proof}\n\n"],
  algorithm: [
    "\n\n\\begin{algorithm}\n\\caption{",
    "…",
    "}\n\\begin{algorithmic}[1]\n\\For{$i \\in I$}\n  \\State $x_i \\gets 0$\n\\EndFor\n\\end{algorithmic}\n\\end{algorithm}\n\n",
  ],
  code: ["\n\n```\n", "…", "\n```\n\n"],
  footnote: ["\\footnote{", "…", "}"],
} as const;

type Props = {
  type: (before: string, inside?: string, after?: string) => void;
  addFigure: () => void;
  references: string;
};

/** A menu that acts at once and always shows its own name. */
function Menu({
  label,
  options,
  pick,
}: {
  label: string;
  options: [string, string][];
  pick: (value: string) => void;
}): ReactNode {
  return (
    <select
      aria-label={label}
      value=""
      disabled={options.length === 0}
      onChange={(event) => pick(event.target.value)}
      className="h-8 max-w-[5.5rem] field-sizing-content rounded-md bg-wash px-1 text-[0.8125rem] font-medium text-muted hover:text-ink disabled:opacity-50"
    >
      <option value="" hidden>
        {label}
      </option>
      {options.map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function Toolbar({ type, addFigure, references }: Props): ReactNode {
  const t = useTranslations("submissions.toolbar");
  const tools = [
    { name: "section", face: <Heading2 aria-hidden />, use: () => type("\n\n## ", t("sectionText"), "\n\n") },
    { name: "italic", face: <Italic aria-hidden />, use: () => type("*", t("text"), "*") },
    { name: "bold", face: <Bold aria-hidden />, use: () => type("**", t("text"), "**") },
    { name: "list", face: <List aria-hidden />, use: () => type("\n\n- ", t("text"), `\n- ${t("text")}\n\n`) },
    {
      name: "numbered",
      face: <ListOrdered aria-hidden />,
      use: () => type("\n\n1. ", t("text"), `\n2. ${t("text")}\n\n`),
    },
    {
      name: "table",
      face: <Table2 aria-hidden />,
      use: () => type("\n\nTable: ", t("captionText"), "\n\n| A | B |\n|---|---|\n| 1 | 2 |\n\n"),
    },
    { name: "figure", face: <Picture aria-hidden />, use: addFigure },
    { name: "inline", face: <i className="w-4 font-serif text-lg leading-none">x</i>, use: () => type("$", "x", "$") },
  ] as const;
  const citable = splitReferences(references).map(({ key, text }, index): [string, string] => [
    key && !/^\d+$/.test(key) ? key : String(index + 1),
    `[${index + 1}] ${text.slice(0, 60)}`,
  ]);
  const formulas = Object.keys(FORMULAS) as (keyof typeof FORMULAS)[];
  return (
    <fieldset
      aria-label={t("label")}
      className="flex min-w-0 flex-wrap items-center gap-0.5 rounded-t-md border border-b-0 border-edge bg-wash p-1"
    >
      {tools.map(({ name, face, use }) => (
        <Button
          key={name}
          small
          variant="quiet"
          aria-label={t(name)}
          title={t(name)}
          onClick={use}
          className="px-1.5! hover:bg-card"
        >
          {face}
        </Button>
      ))}
      <div className="flex gap-0.5">
        <Menu
          label={t("formula")}
          options={formulas.map((name) => [name, t(`formulas.${name}`)])}
          pick={(name) => {
            const [before, inside, after] = FORMULAS[name as keyof typeof FORMULAS];
            type(before, inside, after);
          }}
        />
        <Menu
          label={t("insert")}
          options={(Object.keys(BLOCKS) as (keyof typeof BLOCKS)[]).map((name) => [name, t(`blocks.${name}`)])}
          pick={(name) => {
            const [before, inside, after] = BLOCKS[name as keyof typeof BLOCKS];
            type(before, inside, after);
          }}
        />
        <Menu label={t("cite")} options={citable} pick={(key) => type(`\\cite{${key}}`)} />
      </div>
    </fieldset>
  );
}
