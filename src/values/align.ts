import { flat, HOLE, slice } from './text';
import { unknown, type Piece, type Text, type Unknown } from './value';

const MOST_RUNS = 2_000;

/**
 * Gives decoded characters (escapes replaced, lines folded, indentation removed) the positions of the raw text that
 * they were decoded from. The characters are always exactly `decoded`; only the positions are matched up.
 */
export function align(decoded: string, raw: Text, hasEscapes: boolean): Text {
  const source = flat(raw);
  if (source === decoded) return raw;
  const parts: (Piece | Unknown)[] = [];
  let from = 0;
  let done = 0;
  const computed = (length: number, rawLength: number): void => {
    const origin = slice(raw, from, from + Math.max(rawLength, 1));
    const piece = origin.parts[0]?.kind === 'piece' ? origin.parts[0] : undefined;
    decoded
      .slice(done, done + length)
      .split(HOLE)
      .forEach((content, index) => {
        if (index) parts.push(unknown('a part of this text is not known', origin.at));
        parts.push({ ...piece, kind: 'piece', text: content, at: origin.at, verbatim: false });
      });
    done += length;
    from += rawLength;
  };
  const matches = (offset: number): boolean =>
    done + offset < decoded.length &&
    source[from + offset] === decoded[done + offset] &&
    !(hasEscapes && source[from + offset] === '\\');

  while (done < decoded.length && from < source.length && parts.length < MOST_RUNS) {
    let run = 0;
    while (matches(run)) run++;
    if (run > 0) {
      parts.push(...slice(raw, from, from + run).parts);
      from += run;
      done += run;
    } else if (hasEscapes && source[from] === '\\') {
      if (source[from + 1] === '\n') from += 2;
      else computed(1, ESCAPE_LENGTHS.get(source[from + 1] ?? '') ?? 2);
    } else if (source[from] === '\n' && decoded[done] === ' ') computed(1, 1);
    else from++;
  }
  if (done < decoded.length) computed(decoded.length - done, 0);
  return { kind: 'text', at: parts[0]?.at ?? raw.at, type: 'string', parts };
}

const ESCAPE_LENGTHS = new Map([
  ['x', 4],
  ['u', 6],
  ['U', 10],
]);
