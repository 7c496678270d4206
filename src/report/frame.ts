import type { Location } from '../repo/location';
import { printable, widthOf } from './terminal';

const WIDEST = 110;
const LEAD = 30;
const TAB = '    ';

/** A source line as shown, and which of its cells to underline. */
export interface Excerpt {
  readonly text: string;
  readonly start: number;
  readonly width: number;
}

/** Cuts a long line to the part around `at`, and counts in terminal cells so that the underline stays in place. */
export function excerptOf(line: string, at: Location): Excerpt {
  const from = Math.min(at.column - 1, line.length);
  const hasEnd = (at.endLine ?? at.line) === at.line && at.endColumn !== undefined && at.endColumn > at.column;
  const to = hasEnd ? at.endColumn! - 1 : Math.max(from, line.trimEnd().length);
  // Only a bounded stretch is measured: a minified file is one line of megabytes.
  const reach = 4 * WIDEST;
  let before = shown(line.slice(Math.max(0, from - reach), from));
  let marked = shown(line.slice(from, Math.min(to, from + reach)));
  let after = shown(line.slice(to, to + reach).trimEnd());
  const lead = Math.max(LEAD, WIDEST - widthOf(marked + after));
  if (widthOf(before) > lead)
    before = `…${fitting([...before].reverse(), lead - 1)
      .reverse()
      .join('')}`;
  const room = WIDEST - widthOf(before);
  if (widthOf(marked) >= room - 1 && widthOf(marked + after) > room) [marked, after] = [cut(marked, room), ''];
  else if (widthOf(marked + after) > room) after = cut(after, room - widthOf(marked));
  return { text: before + marked + after, start: widthOf(before), width: Math.max(1, widthOf(marked)) };
}

function shown(text: string): string {
  return printable(text.replaceAll('\t', TAB));
}

function cut(text: string, width: number): string {
  return `${fitting([...text], width - 1).join('')}…`;
}

function fitting(characters: string[], width: number): string[] {
  let used = 0;
  return characters.filter((character) => (used += widthOf(character)) <= width);
}
