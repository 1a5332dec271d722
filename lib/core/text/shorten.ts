/** Cut at the end of a word, with an ellipsis. */
export function shortened(text: string, length: number): string {
  const letters = [...text];
  if (letters.length <= length) return text;
  const start = letters.slice(0, length).join("");
  return `${start.replace(/[\s,:;]+\S*$/, "")}…`;
}
