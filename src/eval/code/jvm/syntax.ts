import type { Node as TreeNode } from 'web-tree-sitter';
import type { Location } from '../../../repo/location';
import type { SourceFile } from '../../../repo/source-file';
import { withSyntaxTree } from '../../grammars';

const PUNCTUATION = new Set(['(', ')', '{', '}', '[', ']', ',', ';', '.', '"', '"""']);
const DEEPEST = 1000;

interface NodeKind {
  readonly type: string;
  readonly isNamed: boolean;
}

/** By type id, since each question to the cursor is a costly call into the parser. */
const KINDS: Record<'scala' | 'java', NodeKind[]> = { scala: [], java: [] };

/** A node of a syntax tree that outlives the parser's own, so that a function can be lowered when it is first called. */
export class Syntax {
  /** Without comments and punctuation. */
  readonly children: Syntax[] = [];

  constructor(
    readonly source: SourceFile,
    readonly type: string,
    readonly start: number,
    readonly end: number,
    readonly isNamed: boolean = true,
    readonly role?: string,
  ) {}

  get text(): string {
    return this.source.text.slice(this.start, this.end);
  }

  get at(): Location {
    return this.source.locate(this.start, this.end);
  }

  /** The children that are not keywords or operators. */
  get parts(): Syntax[] {
    return this.children.filter((child) => child.isNamed);
  }

  field(role: string): Syntax | undefined {
    return this.children.find((child) => child.role === role && child.isNamed);
  }

  fields(role: string): Syntax[] {
    return this.children.filter((child) => child.role === role && child.isNamed);
  }

  child(type: string): Syntax | undefined {
    return this.children.find((child) => child.type === type);
  }

  all(type: string): Syntax[] {
    return this.children.filter((child) => child.type === type);
  }

  /** Whether a keyword stands directly in it or among its modifiers. */
  has(keyword: string): boolean {
    return (this.child(keyword) ?? this.child('modifiers')?.child(keyword)) !== undefined;
  }

  /** Whether `test` holds for a node in it, not looking inside those for which `isClosed` holds. */
  contains(test: (node: Syntax) => boolean, isClosed?: (node: Syntax) => boolean): boolean {
    return test(this) || (!isClosed?.(this) && this.children.some((child) => child.contains(test, isClosed)));
  }
}

/** `code` stands in for the file's text, and must have the same length. What is nested too deeply becomes an error. */
export function parse(grammar: 'scala' | 'java', source: SourceFile, code: string = source.text): Syntax {
  return withSyntaxTree(grammar, code, (root) => copy(root, source, KINDS[grammar]));
}

function copy(root: TreeNode, source: SourceFile, kinds: NodeKind[]): Syntax {
  const cursor = root.walk();
  const top = new Syntax(source, root.type, 0, source.text.length);
  const parents = [top];
  let hasNext = cursor.gotoFirstChild();
  while (hasNext) {
    const kind = (kinds[cursor.nodeTypeId] ??= { type: cursor.nodeType, isNamed: cursor.nodeIsNamed });
    const type = parents.length < DEEPEST ? kind.type : 'ERROR';
    if (!PUNCTUATION.has(type) && !type.endsWith('comment')) {
      const { startIndex, endIndex, currentFieldName } = cursor;
      const nodeIsNamed = kind.isNamed;
      const node = new Syntax(source, type, startIndex, endIndex, nodeIsNamed, currentFieldName ?? undefined);
      parents.at(-1)!.children.push(node);
      if (nodeIsNamed && type !== 'identifier' && parents.length < DEEPEST && cursor.gotoFirstChild()) {
        parents.push(node);
        continue;
      }
    }
    while (!(hasNext = cursor.gotoNextSibling()) && parents.length > 1) {
      parents.pop();
      cursor.gotoParent();
    }
  }
  cursor.delete();
  return top;
}
