import type * as Re2 from 're2js';

export interface Found {
  readonly start: number;
  readonly end: number;
  readonly groups: readonly (string | null)[];
}

const MOST_MATCHES = 2000;
const LONGEST_PATTERN = 500;
const LONGEST_SUBJECT = 20_000;

const compiled = new Map<string, Re2.RE2JS | undefined>();

/** Where a Java regular expression matches, in linear time. Undefined if it uses what RE2 lacks. */
export function findAll(pattern: string, subject: string, isWhole: boolean = false): Found[] | undefined {
  if (pattern.length > LONGEST_PATTERN || subject.length > LONGEST_SUBJECT) return undefined;
  if (!compiled.has(pattern)) compiled.set(pattern, compile(pattern));
  const matcher = compiled.get(pattern)?.matcher(subject);
  if (!matcher) return undefined;
  const found: Found[] = [];
  while (isWhole ? found.length === 0 && matcher.matches() : matcher.find()) {
    if (found.length === MOST_MATCHES) return undefined;
    const groups = Array.from({ length: matcher.groupCount() + 1 }, (_, index) => matcher.group(index));
    found.push({ start: matcher.start(), end: matcher.end(), groups });
  }
  return found;
}

export function quoted(literal: string): string {
  return literal.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

function compile(pattern: string): Re2.RE2JS | undefined {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few runs need it, and it is slow to load
  const { RE2JS, RE2JSException } = require('re2js') as typeof Re2;
  try {
    return RE2JS.compile(pattern);
  } catch (error) {
    if (error instanceof RE2JSException) return undefined;
    throw error;
  }
}
