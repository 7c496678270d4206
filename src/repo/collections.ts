/** Computes something once for each owner, such as an index of a repository or a file's syntax tree. */
export function oncePer<Owner extends object, Result>(compute: (owner: Owner) => Result): (owner: Owner) => Result {
  const results = new WeakMap<Owner, Result>();
  return (owner) => {
    if (!results.has(owner)) results.set(owner, compute(owner));
    return results.get(owner)!;
  };
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

const MOST_SHARED_TEXTS = 20_000;
const sharedTexts = new Map<string, string>();

/** One copy of a text that thousands of jobs repeat, such as a key: it saves memory, and equal copies compare at once. */
export function sharedText(text: string): string {
  const known = sharedTexts.get(text);
  if (known !== undefined) return known;
  if (sharedTexts.size < MOST_SHARED_TEXTS) sharedTexts.set(text, text);
  return text;
}
