/** A compiled shell pattern. Matching tracks sets of positions, so no pattern can make it backtrack. */
export type Pattern = readonly Token[];

type Token =
  | { readonly kind: 'character'; readonly character: string }
  | { readonly kind: 'class'; readonly members: RegExp }
  | { readonly kind: 'star' }
  | { readonly kind: 'group'; readonly operator: string; readonly alternatives: readonly Pattern[] };

const CLASSES = new Map([
  ['alpha', 'A-Za-z'],
  ['digit', '0-9'],
  ['alnum', 'A-Za-z0-9'],
  ['upper', 'A-Z'],
  ['lower', 'a-z'],
  ['space', '\\s'],
  ['blank', ' \\t'],
  ['xdigit', '0-9A-Fa-f'],
  ['punct', '!-/:-@\\[-`{-~'],
]);
const BRACKET = /\[([!^]?)(\]?(?:\[:\w+:\]|\\.|[^\]\\]){0,200})\]/y;
const GROUP = /([?*+@!])\(([^()]{0,500})\)/y;

/** Makes every character of a text match only itself. */
export function escapePattern(characters: string): string {
  return characters.replace(/[\\*?[\]()|!^+@-]/g, '\\$&');
}

export function compilePattern(source: string): Pattern {
  const tokens: Token[] = [];
  for (let index = 0; index < source.length; index++) {
    const character = source[index]!;
    GROUP.lastIndex = BRACKET.lastIndex = index;
    const group = source[index + 1] === '(' ? GROUP.exec(source) : null;
    const bracket = character === '[' ? BRACKET.exec(source) : null;
    if (group)
      tokens.push({ kind: 'group', operator: character, alternatives: group[2]!.split('|').map(compilePattern) });
    else if (bracket?.[2]) tokens.push({ kind: 'class', members: characterClass(bracket[2], bracket[1] !== '') });
    else if (character === '*') tokens.push({ kind: 'star' });
    else if (character === '?') tokens.push({ kind: 'class', members: /[^\uFFFC]/ });
    else tokens.push({ kind: 'character', character: character === '\\' ? (source[++index] ?? '\\') : character });
    index += (group ?? (bracket?.[2] ? bracket : [' ']))[0]!.length - 1;
  }
  return tokens;
}

/** What a bracket expression such as `a-z[:digit:]` matches. */
export function characterClass(members: string, isNegated: boolean): RegExp {
  const source = members.replace(/\[:(\w+):\]|\\(.)|[[\]^]/g, (match, name?: string, escaped?: string) => {
    if (name) return CLASSES.get(name) ?? '';
    return escaped && /\w/.test(escaped) ? escaped : `\\${escaped ?? match}`;
  });
  try {
    return new RegExp(isNegated ? `[^${source}\uFFFC]` : `[${source}]`);
  } catch {
    return /[^\s\S]/; // a range that runs backwards
  }
}

/** The offsets, in rising order, at which a match that begins at `start` can end. */
export function matchEnds(pattern: Pattern, subject: string, start: number = 0): number[] {
  let positions = [start];
  for (const token of pattern) {
    if (positions.length === 0) break;
    if (token.kind === 'star') positions = offsetsFrom(positions[0]!, subject);
    else if (token.kind === 'group') {
      const ends = positions.flatMap((position) => groupEnds(token.operator, token.alternatives, subject, position));
      positions = [...new Set(ends)].sort((a, b) => a - b);
    } else {
      const fits = (position: number): boolean =>
        position < subject.length &&
        (token.kind === 'class' ? token.members.test(subject[position]!) : subject[position] === token.character);
      positions = positions.filter(fits).map((position) => position + 1);
    }
  }
  return positions;
}

function offsetsFrom(start: number, subject: string): number[] {
  const offsets: number[] = [];
  for (let offset = start; offset <= subject.length; offset++) offsets.push(offset);
  return offsets;
}

function groupEnds(operator: string, alternatives: readonly Pattern[], subject: string, start: number): number[] {
  const once = (from: number): number[] => alternatives.flatMap((pattern) => matchEnds(pattern, subject, from));
  const ends = new Set(once(start));
  if (operator === '!') return offsetsFrom(start, subject).filter((end) => !ends.has(end));
  if (operator === '*' || operator === '+') for (const end of ends) once(end).forEach((next) => ends.add(next));
  if (operator === '*' || operator === '?') ends.add(start);
  return [...ends];
}

export function matches(pattern: Pattern, subject: string): boolean {
  return matchEnds(pattern, subject).at(-1) === subject.length;
}

/** A bound on the work of matching once, in character comparisons. */
export function matchingCost(pattern: Pattern, length: number): number {
  const costOf = (token: Token): number =>
    token.kind === 'group'
      ? token.alternatives.flat().length * (length + 1) ** ('*+'.includes(token.operator) ? 3 : 2)
      : length;
  return isLiteral(pattern) ? pattern.length : pattern.reduce((sum, token) => sum + costOf(token), 0);
}

export function isLiteral(pattern: Pattern): boolean {
  return pattern.every((token) => token.kind === 'character');
}

/** The characters that every match starts with. */
export function fixedStart(pattern: Pattern): string {
  let start = '';
  for (const token of pattern) {
    if (token.kind !== 'character') break;
    start += token.character;
  }
  return start;
}

/** The pattern that matches the same texts written backwards. */
export function reversePattern(pattern: Pattern): Pattern {
  return pattern
    .map((token) =>
      token.kind === 'group' ? { ...token, alternatives: token.alternatives.map(reversePattern) } : token,
    )
    .reverse();
}

export function reverseText(characters: string): string {
  return characters.split('').reverse().join('');
}
