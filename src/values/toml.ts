import type * as Toml from 'smol-toml';
import { messageOf, UnreadableError } from '../repo/errors';
import type { SourceFile } from '../repo/source-file';
import { inputOf } from './input';
import { list, mapping, text, type Text, type Value } from './value';

/** Reads TOML. The parser gives no positions, so each key is found again in the text. Throws `UnreadableError`. */
export function readToml(source: SourceFile | Text): Value {
  const input = inputOf(source);
  const code = input.text.replace(/^[ \t]*#.*$/gm, (comment) => ' '.repeat(comment.length));
  const find = (key: string, from: number): number => {
    for (let at = code.indexOf(key, from); at >= 0 && key; at = code.indexOf(key, at + 1)) {
      const isWhole =
        !/[\w-]/.test(code[at - 1] ?? '') && /^["']?\s*[=.\]]/.test(code.slice(at + key.length, at + key.length + 80));
      if (isWhole) return at;
    }
    return from;
  };
  const convert = (data: unknown, offset: number): Value => {
    const at = input.locate(offset, offset);
    if (Array.isArray(data))
      return list(
        data.map((item) => convert(item, offset)),
        at,
      );
    if (typeof data === 'object' && data !== null && !(data instanceof Date)) {
      const entries = Object.entries(data).map(([key, item]) => {
        const start = find(key, offset);
        return { key, keyAt: input.locate(start, start + key.length), value: convert(item, start + key.length) };
      });
      return mapping(entries, at);
    }
    if (typeof data === 'number') return text(Number.isInteger(data) ? `${data}.0` : String(data), at, 'number');
    return text(
      String(data),
      at,
      typeof data === 'bigint' ? 'number' : typeof data === 'boolean' ? 'boolean' : 'string',
    );
  };
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- few runs need it, so it is loaded late
    return convert((require('smol-toml') as typeof Toml).parse(input.text, { integersAsBigInt: true }), 0);
  } catch (error) {
    throw new UnreadableError(`it is not valid TOML: ${messageOf(error).split('\n')[0]}`, input.locate(0, 0));
  }
}
