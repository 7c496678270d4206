import { known } from './text';
import type { Entry, Text, Value } from './value';

/** The entry in effect for a key: the last. */
export function entryOf(value: Value | undefined, key: string): Entry | undefined {
  if (value?.kind !== 'map') return undefined;
  for (let index = value.entries.length - 1; index >= 0; index--) {
    if (value.entries[index]!.key === key) return value.entries[index];
  }
  return undefined;
}

/** Follows keys down a tree. A null is absent; an unknown on the way is the result. */
export function get(value: Value | undefined, ...path: string[]): Value | undefined {
  for (const key of path) {
    if (value?.kind === 'unknown') return value;
    value = entryOf(value, key)?.value;
  }
  return value?.kind === 'nothing' ? undefined : value;
}

/** The known text at a path. */
export function getText(value: Value | undefined, ...path: string[]): string | undefined {
  return known(get(value, ...path));
}

/** A list's items; nothing else has any. */
export function itemsOf(value: Value | undefined): readonly Value[] {
  return value?.kind === 'list' ? value.items : [];
}

/** A map's entries, repeated keys included; nothing else has any. */
export function entriesOf(value: Value | undefined): readonly Entry[] {
  return value?.kind === 'map' ? value.entries : [];
}

/** Rebuilds a tree with each scalar replaced. */
export function mapTexts(value: Value, change: (scalar: Text) => Value): Value {
  switch (value.kind) {
    case 'text':
      return change(value);
    case 'list':
      return { ...value, items: value.items.map((item) => mapTexts(item, change)) };
    case 'map':
      return { ...value, entries: value.entries.map((entry) => ({ ...entry, value: mapTexts(entry.value, change) })) };
    default:
      return value;
  }
}

/** Plain JSON data, without positions. What is unknown becomes null. */
export function toPlain(value: Value): unknown {
  if (value.kind === 'list') return value.items.map(toPlain);
  if (value.kind === 'map') return Object.fromEntries(value.entries.map((entry) => [entry.key, toPlain(entry.value)]));
  const content = known(value);
  if (value.kind !== 'text' || content === undefined) return null;
  if (value.type === 'boolean') return content.toLowerCase() === 'true';
  return value.type === 'number' && Number.isFinite(Number(content)) ? Number(content) : content;
}
