import { printable } from '../terminal';
import { shortened } from '../wording';

/** Users' text as a code span. Nothing in it is markup, a mention or a table's border. */
export function code(text: string, most: number = 200): string {
  const shown = printable(shortened(text, most));
  if (shown.trim() === '') return shown ? `\`${shown}\`` : '_empty_';
  if (!/[`|]/.test(shown)) return `\`${shown}\``;
  return `<code>${shown.replace(/[!-/:-@[-`{-~]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</code>`;
}

/** Letters and figures joined by marks that mean nothing to Markdown or to GitHub. */
const PLAIN_WORD =
  /^(?!www$)(?:[\p{L}\p{N}\p{M}]+(?:(?:['’/-]|(?<=\d)[.,](?=\d))[\p{L}\p{N}\p{M}]+)*%?|[+=×→−–—…-])?$/u;
const PIECE = /`([^`]+)`|\S+/g;

/** A sentence that holds users' text. Keys, paths and whatever else is not plainly a word become code spans. */
export function prose(text: string, most: number = 1000): string {
  const line = shortened(text.trim(), most).split(/\s+/).join(' ');
  return line.replace(PIECE, (piece, quoted: string | undefined, offset: number) => {
    if (quoted !== undefined) return code(quoted, most);
    const [open, word, close] = withoutPunctuation(piece);
    const shown = PLAIN_WORD.test(word) && !(offset === 0 && /^(?:[+=-]|\d+$)/.test(word)) ? word : code(word, most);
    // Two code spans that touch would read as one.
    return `${line[offset - 1] === '`' && !open && shown.startsWith('`') ? ' ' : ''}${open}${shown}${close}`;
  });
}

function withoutPunctuation(piece: string): [open: string, word: string, close: string] {
  let [start, end] = [0, piece.length];
  while (start < end && '("'.includes(piece[start]!)) start++;
  const isCall = (): boolean => piece[end - 1] === ')' && piece.slice(start, end).includes('(');
  while (end > start && ')".,;:?'.includes(piece[end - 1]!) && !isCall()) end--;
  const word = piece.slice(start, end);
  return [piece.slice(0, start), /^`[^`]+`$/.test(word) ? word.slice(1, -1) : word, piece.slice(end)];
}

/** A fenced block that no text inside can close. */
export function fenced(text: string, language: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}
