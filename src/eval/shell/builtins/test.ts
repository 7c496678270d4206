import { concat, known } from '../../../values/text';
import type { Gap, Value } from '../../../values/value';
import { testEmpty } from '../comparisons';
import { decideInTurn, swapped, testBinary, testUnary } from '../conditions';
import type { Call, Shell } from '../shell';
import { negate, undecided, type Outcomes } from '../state/branches';
import { isSpread, quoted } from '../state/holes';

const BINARY = /^(==?|!=|<|>|-(eq|ne|lt|le|gt|ge|nt|ot|ef))$/;

/** `test` and `[`. */
export function test(shell: Shell, { name, args, at }: Call): void {
  const words = (name === '[' ? args.slice(0, -1) : args).map((word) =>
    isSpread(word) ? concat([word], word.at) : word,
  );
  const gap = { reason: `it depends on ${quoted(shell.frame.written ?? name)}, which is decided at run time`, at };
  shell.join(Object.values(decide(shell, words, gap)));
}

function decide(shell: Shell, words: readonly Value[], gap: Gap): Outcomes {
  const [first, second, third] = words;
  const operator = known(second) ?? '';
  if (!first) return shell.split(1);
  if (!second) return shell.split(negate(testEmpty(first, gap)));
  if (words.length === 3 && BINARY.test(operator)) return shell.split(testBinary(first, operator, third!, gap));
  if (words.length > 200) return shell.split(undecided(gap));
  for (const joiner of words.length > 2 ? ['-o', '-a'] : []) {
    const index = outsideParentheses(words, joiner);
    if (index < 1) continue;
    const sides = [words.slice(0, index), words.slice(index + 1)];
    return decideInTurn(
      shell,
      sides.map((side) => () => decide(shell, side, gap)),
      () => joiner === '-a',
    );
  }
  if (known(first) === '!') return swapped(decide(shell, words.slice(1), gap));
  if (known(first) === '(' && known(words.at(-1)) === ')') return decide(shell, words.slice(1, -1), gap);
  if (words.length === 2 && /^-\w$/.test(known(first) ?? ''))
    return shell.split(testUnary(shell, known(first)!, second, gap));
  // Anything else is a usage error, which counts as false.
  return shell.split(words.every((word) => known(word) !== undefined && !word.maybe) ? 2 : undecided(gap));
}

function outsideParentheses(words: readonly Value[], wanted: string): number {
  let depth = 0;
  return words.findIndex((word, index) => {
    const written = known(word);
    depth += written === '(' ? 1 : written === ')' ? -1 : 0;
    return depth === 0 && written === wanted && index < words.length - 1 && !BINARY.test(known(words[index - 1]) ?? '');
  });
}
