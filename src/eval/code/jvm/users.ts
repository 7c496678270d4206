import { stemOf } from '../../../repo/paths';
import type { Repo } from '../../../repo/repo';

const DEFINED = /\b(?:class|object|trait)\s+(\w+)/g;
/** These are used by the names of their members alone. */
const LOOSE_MEMBERS = /^\s*package\s+object\b|^(?:def|val|extension)\b/m;
const MEMBER = /\b(?:def|val)\s+(\w+)/g;

/**
 * The Scala and Java files whose text matches, with all that name a class of those, however indirectly. No other file's
 * code can reach the match. Nothing is parsed, so it may list too many.
 */
export function filesReaching(repo: Repo, target: RegExp): Set<string> {
  const textOf = (path: string): string => repo.tryRead(path)?.text ?? '';
  const others = new Set(repo.withExtension('scala', 'java'));
  const reached = new Set<string>();
  for (let test: RegExp | undefined = target; test;) {
    const names = new Set<string>();
    for (const path of others) {
      if (!test.test(textOf(path))) continue;
      others.delete(path);
      reached.add(path);
      for (const name of namesDefinedBy(path, textOf(path))) names.add(name);
    }
    test = names.size ? new RegExp(`\\b(?:${[...names].join('|')})\\b`) : undefined;
  }
  return reached;
}

function namesDefinedBy(path: string, code: string): string[] {
  if (path.endsWith('.java')) return [stemOf(path).replace(/\W/g, '.'), ...namesIn(code, /^class\s+(\w+)/gm)];
  return [...namesIn(code, DEFINED), ...(LOOSE_MEMBERS.test(code) ? namesIn(code, MEMBER) : [])];
}

function namesIn(code: string, pattern: RegExp): string[] {
  return [...code.matchAll(pattern)].map((match) => match[1]!);
}
