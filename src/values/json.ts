import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { UnreadableError } from '../repo/errors';
import { LIMITS } from '../repo/limits';
import type { SourceFile } from '../repo/source-file';
import { align } from './align';
import { inputOf, type Input } from './input';
import { gapOf, HOLE, known } from './text';
import { list, mapping, nothing, type Entry, type Gap, type Text, type Value } from './value';

const STRING_OR_BARE_HOLE = new RegExp(`"(?:[^"\\\\\\n]|\\\\.)*"|${HOLE}`, 'g');

/** Reads JSON from a file or from text with holes. Comments and trailing commas pass. Throws `UnreadableError`. */
export function readJson(source: SourceFile | Text): Value {
  const input = inputOf(source);
  // A hole outside a string stands for a value; a digit keeps its place while parsing.
  const json = input.text.includes(HOLE)
    ? input.text.replace(STRING_OR_BARE_HOLE, (match) => (match === HOLE ? '1' : match))
    : input.text;
  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(json, errors, { allowTrailingComma: true });
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(input, 0) : error;
  }
  const [error] = errors;
  if (!error && root) return build(root, input, 0);
  const cause = error
    ? printParseErrorCode(error.error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase()
    : 'it is empty';
  throw new UnreadableError(`it is not valid JSON: ${cause}`, input.locate(error?.offset ?? 0, error?.offset ?? 0));
}

function tooDeep(input: Input, offset: number): UnreadableError {
  return new UnreadableError(`nesting is over the limit of ${LIMITS.nesting}`, input.locate(offset, offset));
}

function build(node: Node, input: Input, depth: number): Value {
  const { offset: start } = node;
  const end = start + node.length;
  if (depth > LIMITS.nesting) throw tooDeep(input, start);
  if (node.type === 'string') return align(node.value as string, input.slice(start + 1, end - 1), true);
  if (node.type === 'number' || node.type === 'boolean') return input.slice(start, end, node.type);
  const at = input.locate(start, start);
  if (node.type === 'null') return nothing(at);
  const children = node.children ?? [];
  if (node.type === 'array')
    return list(
      children.map((child) => build(child, input, depth + 1)),
      at,
    );
  const entries: Entry[] = [];
  let open: Gap | undefined;
  for (const property of children) {
    const [name, value] = property.children!.map((child) => build(child, input, depth + 1)) as [Value, Value];
    const key = known(name);
    if (key === undefined) open ??= gapOf(name);
    else entries.push({ key, keyAt: name.at, value });
  }
  return mapping(entries, at, open);
}
