import { suggest } from '../repo/choices';
import { UsageError } from '../repo/errors';
import { known } from '../values/text';
import type { Entry, Value } from '../values/value';
import type { Word } from './config';
import { isDate } from './dates';
import { globOf, type Glob } from './glob';

/** The end of a sentence about a wrong word: the nearest right one, else all of them. */
export function suggestion(word: string, choices: readonly string[]): string {
  return choices.length === 0 ? '' : suggest(word, choices, `use one of ${choices.join(', ')}`);
}

/** A map's entries, none of them repeated. An empty value is an empty map. */
export function distinctEntries(value: Value | undefined, what: string): readonly Entry[] {
  if (!value || value.kind === 'nothing') return [];
  if (value.kind !== 'map' || value.open) throw new UsageError(`${what} must be a map of keys and values`, value.at);
  const lines = new Map<string, number>();
  for (const { key, keyAt } of value.entries) {
    if (lines.has(key)) throw new UsageError(`${key} is given twice, first on line ${lines.get(key)}`, keyAt);
    lines.set(key, keyAt.line);
  }
  return value.entries;
}

/** A map that has only these keys. Empty values are left out. */
export function fieldsOf<Key extends string>(
  value: Value | undefined,
  what: string,
  keys: readonly Key[],
): Partial<Record<Key, Value>> {
  const fields: Partial<Record<Key, Value>> = {};
  for (const entry of distinctEntries(value, what)) {
    const key = keys.find((candidate) => candidate === entry.key);
    if (!key) throw new UsageError(`${what} has no key ${entry.key}${suggestion(entry.key, keys)}`, entry.keyAt);
    if (entry.value.kind !== 'nothing') fields[key] = entry.value;
  }
  return fields;
}

export function required(field: Value | undefined, key: string, what: string, owner: Value): Value {
  if (!field) throw new UsageError(`${what} needs ${key}`, owner.at);
  return field;
}

export function textOf(value: Value, what: string): string {
  // YAML reads an unquoted !pattern as a tag.
  if (value.tag && !value.tag.startsWith('!!')) throw new UsageError(`${what} cannot start with !`, value.at);
  const text = known(value);
  if (text === undefined) throw new UsageError(`${what} must be text`, value.at);
  return text;
}

/** A list's items. One value stands for a list of one. */
export function oneOrMany(value: Value | undefined): readonly Value[] {
  if (!value) return [];
  return value.kind === 'list' ? value.items : [value];
}

export function wordsOf(value: Value | undefined, what: string): Word[] {
  return oneOrMany(value).map((item) => {
    const text = textOf(item, `each item of ${what}`).trim();
    if (!text) throw new UsageError(`${what} has an empty item`, item.at);
    return { text, at: item.at };
  });
}

export function globsOf(value: Value | undefined, what: string, ignoreCase: boolean = false): Glob[] {
  return wordsOf(value, what).map(({ text, at }) => globOf(text, at, ignoreCase));
}

export function choiceOf<Choice extends string>(value: Value, what: string, choices: readonly Choice[]): Choice {
  const text = textOf(value, what);
  const choice = choices.find((candidate) => candidate === text);
  if (!choice) throw new UsageError(`${what} cannot be ${text}${suggestion(text, choices)}`, value.at);
  return choice;
}

export function countOf(value: Value, what: string): number {
  const text = textOf(value, what);
  if (!/^[1-9]\d{0,8}$/.test(text))
    throw new UsageError(`${what} must be a whole number above 0, not ${text}`, value.at);
  return Number(text);
}

export function dayOf(value: Value, what: string): string {
  const text = textOf(value, what);
  if (!isDate(text)) throw new UsageError(`${what} must be a date such as 2027-06-30, not ${text}`, value.at);
  return text;
}

const MIB_IN = { m: 1, g: 1024, t: 1024 * 1024 } as const;

/** A node's memory in MiB, from `119g`, `122880m`, `7.5 GB` or `64Gi`. Undefined without a unit. */
export function parseNodeMemory(text: string): number | undefined {
  const match = /^(\d{1,9}(?:\.\d+)?) ?([mgt])i?b?$/.exec(text.trim().toLowerCase());
  return (match && Math.floor(Number(match[1]) * MIB_IN[match[2] as keyof typeof MIB_IN])) || undefined;
}
