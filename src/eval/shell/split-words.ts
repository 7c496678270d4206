import { concat, flat, slice } from '../../values/text';
import type { Text, Value } from '../../values/value';

const WORD = /(?:[^\s'"\\]+|\\[^]?|'[^']*'?|"(?:[^"\\]+|\\[^]?)*"?)+/g;
const QUOTING = /[^'"\\]+|\\[^]?|'[^']*'?|"(?:[^"\\]+|\\[^]?)*"?/g;

/** Splits text into words by blanks and quotes alone, as Python's `shlex.split` does. Nothing is expanded. */
export function splitWords(source: Value): Value[] {
  const words = [...flat(source).matchAll(WORD)].filter((match) => match[0] !== '\\\n');
  return words.map((match) => unquote(slice(source, match.index, match.index + match[0].length)));
}

function unquote(word: Text): Value {
  const written = flat(word);
  const [only] = word.parts;
  if (written.length === 1 && only?.kind === 'unknown') return { ...only, spread: true };
  const runs = [...written.matchAll(QUOTING)].map(({ 0: run, index: start }) => {
    const end = start + run.length;
    if (run[0] === '\\') return slice(word, run === '\\\n' ? end : start + 1, end);
    if (run[0] !== '"' && run[0] !== "'") return slice(word, start, end);
    const inside = slice(word, start + 1, run.length > 1 && run.endsWith(run[0]) ? end - 1 : end);
    return run[0] === '"' ? unescape(inside, /\\["\\\n]/g) : inside;
  });
  return concat(runs, word.at);
}

/** Drops the backslash of each escape, and the whole of an escaped line end. What stays keeps its place. */
export function unescape(source: Text, escapes: RegExp): Text {
  const runs: Text[] = [];
  let done = 0;
  for (const match of flat(source).matchAll(escapes)) {
    runs.push(slice(source, done, match.index));
    done = match.index + (match[0] === '\\\n' ? 2 : 1);
  }
  return runs.length === 0 ? source : concat([...runs, slice(source, done)], source.at);
}
