import type { Node, TreeCursor } from 'web-tree-sitter';
import { withSyntaxTree } from '../../grammars';

/** A plain copy of a syntax node, which is far cheaper to read than one in the parser's memory. */
export interface Syntax {
  readonly type: string;
  readonly field: string | null;
  readonly start: number;
  readonly end: number;
  readonly children: readonly Syntax[];
  /** A long function body, whose children are left out until `childrenOf` is asked. */
  readonly isFolded?: boolean;
}

const DEEPEST = 600;
const LONGEST_UNFOLDED = 1_200;
const NONE: readonly Syntax[] = [];
const LEAVES = new Set(['identifier', 'integer', 'float', 'string_start', 'string_end', 'string_content', 'none']);
/** Punctuation and keywords matter only inside these. */
const KEEPS_TOKENS = new Set([
  ...['binary_operator', 'unary_operator', 'boolean_operator', 'comparison_operator', 'augmented_assignment'],
  ...['slice', 'yield', 'interpolation', 'case_pattern', 'union_pattern', 'tuple_pattern'],
]);
const SKIPPED = new Set(['comment', 'line_continuation']);
const WRAPPER = 'if 1:\n';

/** No child of these is told by its field. */
const WITHOUT_FIELDS = new Set([
  'module',
  'expression_statement',
  'argument_list',
  'keyword_argument',
  'string',
  'pair',
  'dictionary',
  'list',
  'tuple',
  'dotted_name',
  'type',
]);

/** By type id. Each question to the cursor is a costly call into the parser. */
const types: ({ readonly name: string; readonly isNamed: boolean } | undefined)[] = [];

export function parse(code: string, shift: number = 0): Syntax & { readonly errorAt?: number } {
  return withSyntaxTree('python', code, (root) => {
    const cursor = root.walk();
    try {
      return {
        ...copy(cursor, 'module', '', { code, shift }, 0),
        errorAt: root.hasError ? firstError(root) : undefined,
      };
    } finally {
      cursor.delete();
    }
  });
}

function firstError(root: Node): number {
  let node = root;
  for (let inner: Node | undefined = root; inner; inner = node.children.find((child) => child.hasError)) node = inner;
  return node.startIndex;
}

export function childrenOf(node: Syntax, code: string): readonly Syntax[] {
  if (!node.isFolded) return node.children;
  const start = code.lastIndexOf('\n', node.start) + 1;
  const wrapper = parse(WRAPPER + code.slice(start, node.end), start - WRAPPER.length).children;
  return wrapper.flatMap((child, index) => (index ? [child] : (fieldOf(child, 'consequence')?.children ?? [child])));
}

export function fieldOf(node: Syntax, name: string): Syntax | undefined {
  return node.children.find((child) => child.field === name);
}

export function fieldsOf(node: Syntax, name: string): Syntax[] {
  return node.children.filter((child) => child.field === name);
}

export function childOf(node: Syntax, type: string): Syntax | undefined {
  return node.children.find((child) => child.type === type);
}

function copy(
  cursor: TreeCursor,
  type: string,
  parent: string,
  source: { code: string; shift: number },
  depth: number,
): Syntax {
  const [from, to] = [cursor.startIndex, cursor.endIndex];
  const field = WITHOUT_FIELDS.has(parent) ? null : cursor.currentFieldName;
  const [start, end] = [from + source.shift, to + source.shift];
  if (depth > DEEPEST) return { type: 'ERROR', field, start, end, children: NONE };
  if (type === 'block' && parent === 'function_definition' && mayFold(source.code, from, to))
    return { type, field, start, end, children: NONE, isFolded: true };
  if (LEAVES.has(type) || !cursor.gotoFirstChild()) return { type, field, start, end, children: NONE };
  const children: Syntax[] = [];
  const keepsTokens = KEEPS_TOKENS.has(type);
  do {
    const { name, isNamed } = (types[cursor.nodeTypeId] ??= { name: cursor.nodeType, isNamed: cursor.nodeIsNamed });
    if ((isNamed || keepsTokens) && !SKIPPED.has(name)) children.push(copy(cursor, name, type, source, depth + 1));
  } while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return { type, field, start, end, children };
}

function mayFold(code: string, start: number, end: number): boolean {
  if (end - start < LONGEST_UNFOLDED || code.slice(start, end).includes('yield')) return false;
  return code.slice(code.lastIndexOf('\n', start) + 1, start).trim() === '';
}
