import {
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippetCompletion,
} from "@codemirror/autocomplete";
import { splitReferences } from "@/lib/core/markup/references";
import { Macros } from "@/lib/core/markup/tex/macros";
import { statementsIn } from "@/lib/core/markup/tex/statements";
import { ENGLISH_WORDS } from "@/lib/core/markup/words";

export type Sources = { references: string; figures: string[] };

const words = (list: string): string[] => list.trim().split(/\s+/);
/** By the number of their arguments. */
const COMMANDS = [
  words(`alpha beta gamma delta epsilon varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi varphi chi psi
    omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega sum prod int oint lim max min sup inf log exp sin cos tan infty partial
    nabla ell cdot cdots dots times pm leq geq neq approx equiv sim propto in notin subset subseteq cup cap bigcup bigcap setminus
    emptyset forall exists to mapsto rightarrow leftarrow Rightarrow Leftrightarrow iff left right langle rangle lfloor rfloor lceil
    rceil quad qquad nonumber item State Else EndIf EndFor EndWhile Return Require Ensure`),
  words(`cite citet citep ref eqref cref label footnote emph textbf textsc texttt textsuperscript textsubscript url caption text sqrt
    hat bar tilde vec overline underline mathbb mathbf mathcal mathrm mathscr mathfrak boldsymbol operatorname tag intertext ce num si
    abs norm expval bra ket begin end If For While Comment`),
  words("frac dfrac binom overset underset SI dv pdv braket href newcommand DeclareMathOperator newtheorem"),
  words("SIrange multicolumn multirow"),
];
const ENVIRONMENTS =
  words(`equation equation* align align* gather multline aligned cases matrix pmatrix bmatrix vmatrix itemize
  enumerate algorithm algorithmic verbatim figure table`);

const commandOptions = COMMANDS.flatMap((names, count) =>
  names.map((name) => snippetCompletion(`\\${name}${"{#{}}".repeat(count)}#{}`, { label: `\\${name}` })),
);

/** Writes the whole environment, over a closing brace that is already there. */
function environmentOption(name: string): Completion {
  return {
    label: name,
    apply(view, _, from, to) {
      const opening = `${name}}\n`;
      const end = view.state.sliceDoc(to, to + 1) === "}" ? to + 1 : to;
      const changes = { from, to: end, insert: `${opening}\n\\end{${name}}` };
      view.dispatch({ changes, selection: { anchor: from + opening.length }, userEvent: "input.complete" });
    },
  };
}

/** Commands, environments, labels, citation keys and the names of pictures. */
export function complete(context: CompletionContext, { references, figures }: Sources): CompletionResult | null {
  const text = context.state.doc.toString();
  const after = (opener: RegExp, options: () => Completion[]): CompletionResult | null => {
    if (!context.matchBefore(new RegExp(`${opener.source}[^\\s{}()[\\],;@]*`))) return null;
    return {
      from: context.matchBefore(/[^\s{}()[\],;@]*/)?.from ?? context.pos,
      options: options(),
      validFor: /^[^\s{}()[\],;]*$/,
    };
  };
  const closing = (label: string, closer: string): Completion => ({
    label,
    apply: /^[}\]),;]/.test(text.slice(context.pos, context.pos + 1)) ? label : label + closer,
  });
  const keys = (closer: string): Completion[] =>
    splitReferences(references).map(({ key, text: entry }, index) => ({
      ...closing(key ?? String(index + 1), closer),
      detail: entry.replace(/\\[a-z]+|[{}*]/g, "").slice(0, 50),
    }));
  const labels = (): Completion[] =>
    [...new Set(text.match(/(?<=\\label\{)[^{}]+(?=\})/g))].map((label) => closing(label, "}"));
  const environments = (): string[] => [
    ...ENVIRONMENTS,
    ...[...statementsIn(text, ENGLISH_WORDS).keys()].filter((name) => !name.endsWith("*")),
  ];
  const command = context.matchBefore(/(?<!\\)\\[a-zA-Z]+/);
  return (
    after(/\\[a-zA-Z]*cite[a-z]*\*?(?:\[[^\]]*\]){0,2}\{(?:[^{}]*, ?)?/, () => keys("}")) ??
    after(/\[(?:@[^\]]*[;,] ?)?@/, () => keys("]")) ??
    after(/\\(?:eq|auto|c|C)?ref\{(?:[^{}]*,)?/, labels) ??
    after(/\\begin\{/, () => environments().map(environmentOption)) ??
    after(/\\end\{/, () => environments().map((name) => closing(name, "}"))) ??
    after(/!\[[^\]]*\]\(/, () => figures.map((name) => closing(name, ")"))) ??
    (command && {
      from: command.from,
      options: [...new Macros(text).names().map((name) => ({ label: `\\${name}`, boost: 1 })), ...commandOptions],
      validFor: /^\\[a-zA-Z]+$/,
    })
  );
}
