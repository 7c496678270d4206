import fc from 'fast-check';
import { decode } from '../../src/repo/decode';
import { editedBytes } from '../../src/report/edits';
import { excerptOf } from '../../src/report/frame';
import { toJson } from '../../src/report/json';
import { code, prose } from '../../src/report/markdown/escape';
import { printable, widthOf } from '../../src/report/terminal';

const SEEDED = { seed: 1, numRuns: 500 };
const awkward = fc
  .array(
    fc.constantFrom(...'a1 `|\\<>[]()*_~#@!&$:;.,"-\n\r\t\x1b\x9b\u202e長😀', '##[', '::error::', 'www.', 'http://'),
    { maxLength: 14 },
  )
  .map((parts) => parts.join(''));

function framed(line: string, word: string) {
  const column = line.indexOf(word) + 1;
  return excerptOf(line, { file: 'f', line: 1, column, endLine: 1, endColumn: column + word.length });
}

describe('a code frame', () => {
  test.each([
    ['\tmem\t1.5g', '    mem    1.5g', 11],
    ['日本語😀 1.5g', '日本語😀 1.5g', 9],
    ['e\u0301 1.5g', 'e\u0301 1.5g', 2],
    ['\x1b[2J 1.5g', '\\u001b[2J 1.5g', 10],
  ])('underlines the right cells of %j', (line, text, start) => {
    expect(framed(line, '1.5g')).toEqual({ text, start, width: 4 });
  });

  test('keeps the marked text in view on a line of any length', () => {
    const filler = fc
      .tuple(fc.constantFrom('x', '長', '\t'), fc.nat(600))
      .map(([character, count]) => character.repeat(count));
    fc.assert(
      fc.property(filler, filler, (before, after) => {
        const { text, start, width } = framed(`${before}1.5g${after}`, '1.5g');
        expect([widthOf(text.slice(0, text.indexOf('1.5g'))), width]).toEqual([start, 4]);
        expect(widthOf(text)).toBeLessThanOrEqual(110);
      }),
      SEEDED,
    );
  });
});

describe("users' text", () => {
  test('reaches a log as one inert line, and JSON unchanged', () => {
    fc.assert(
      fc.property(awkward, (text) => {
        expect(printable(text)).not.toMatch(/[\p{Cc}\u202e]|##\[|^\s*::error/u);
        expect(toJson(text).trimEnd()).not.toMatch(/[\p{Cc}\u202e]|##\[/u);
        expect(JSON.parse(toJson(text))).toBe(text);
      }),
      SEEDED,
    );
  });

  test('leaves no markup outside code spans in Markdown', () => {
    const outsideCode = (markdown: string) =>
      markdown.replace(/`[^`|]+`(?!`)|<code>(?:[^<>`|*_[\]\\@~])*<\/code>|^_empty_$/g, 'C');
    fc.assert(
      fc.property(awkward, (text) => {
        expect(outsideCode(code(text))).toBe('C');
        expect(outsideCode(prose(text))).not.toMatch(/[`|\\<>[\]*_~#@!&$\n]|(^|[ (])www\.|:\/\//);
      }),
      SEEDED,
    );
  });

  test('reads as a sentence, with keys and paths as code', () => {
    expect(
      prose('spark.executor.memory is 1.5g (from conf/a.conf:3), and `$1` is "not known"; call getOrCreate().'),
    ).toBe('`spark.executor.memory` is 1.5g (from `conf/a.conf:3`), and `$1` is "not known"; call `getOrCreate()`.');
  });
});

describe('an edit keeps every other byte of a file', () => {
  const hex = (text: string) => Buffer.from(text, 'hex');
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  const around = (mark: Buffer) => (size: string) =>
    Buffer.concat([hex('23'), mark, hex('0d0a'), mark, Buffer.from(` ${size} \r\nlast`)]);
  test.each<[string, (size: string) => Buffer]>([
    ['UTF-8 with a mark and mixed line ends', (size) => Buffer.from(`\uFEFF# 長\r😀 ${size}\r\n\n`)],
    ['UTF-16LE', (size) => utf16(`\uFEFF# é\r\né ${size}\r\n`)],
    ['UTF-16BE', (size) => utf16(`\uFEFF# é\r\né ${size}\r\n`).swap16()],
    ['Windows-1252', around(hex('96'))],
    ['EUC-KR', around(hex('c7d1b1db'))],
  ])('in %s', (_, file) => {
    const column =
      decode(file('1.5g'))
        .text.split(/\r\n?|\n/)[1]
        .indexOf('1.5g') + 1;
    const edit = { at: { file: 'f', line: 2, column }, before: '1.5g', after: '1536m' };
    expect(editedBytes(file('1.5g'), [edit, edit])).toEqual(file('1536m'));
  });

  test('or is refused, if the encoding cannot hold it', () => {
    expect(
      editedBytes(hex('61e9'), [{ at: { file: 'f', line: 1, column: 1 }, before: 'a', after: '長' }]),
    ).toBeUndefined();
  });
});
