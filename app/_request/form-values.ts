type Tree = { [name: string]: unknown };

const isTree = (value: unknown): value is Tree =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === null;

function withLists(value: unknown): unknown {
  if (!isTree(value)) return value;
  const entries = Object.entries(value).map(([name, child]) => [name, withLists(child)] as const);
  return entries.length > 0 && entries.every(([name]) => /^\d+$/.test(name))
    ? entries.map(([, child]) => child)
    : Object.fromEntries(entries);
}

/** A form as a command's input: `authors.0.email` nests, and `topicIds[]` gathers its values into a list. */
export function formValues(form: FormData): Record<string, unknown> {
  const root: Tree = Object.create(null);
  for (const [name, value] of form) {
    const path = name.replace(/\[\]$/, "").split(".").slice(0, 8);
    const leaf = path.pop() ?? "";
    let parent = root;
    for (const step of path) {
      const child = isTree(parent[step]) ? parent[step] : Object.create(null);
      parent[step] = child;
      parent = child;
    }
    const gathered = parent[leaf];
    if (!name.endsWith("[]")) parent[leaf] = value;
    else if (Array.isArray(gathered)) gathered.push(value);
    else parent[leaf] = [value];
  }
  return Object.fromEntries(Object.entries(root).map(([name, value]) => [name, withLists(value)]));
}
