import type { Node } from 'web-tree-sitter';
import { oncePer } from '../../repo/collections';
import type { Location } from '../../repo/location';
import type { SourceFile } from '../../repo/source-file';
import { inputOf, type Input } from '../../values/input';
import { unknown, type Text } from '../../values/value';
import { withSyntaxTree } from '../grammars';
import { ExpressionReader } from './parse-expression';
import { constant, type Attribute, type Block, type Body, type Expression } from './syntax';

export interface HclFile extends Body {
  /** The first syntax error. The blocks and attributes around it are still read. */
  readonly damage?: Location;
}

export const parseHcl = oncePer((source: SourceFile): HclFile => {
  const reader = new ExpressionReader(inputOf(source));
  return withSyntaxTree('hcl', `${source.text}\n`, (root) => ({
    ...readBody(root, reader),
    damage: root.hasError ? reader.locate(firstError(root)) : undefined,
  }));
});

const OPENING = 'template = <<END_OF_THE_TEMPLATE\n';
const CLOSING = '\nEND_OF_THE_TEMPLATE\n';

/** A template file. The grammar knows templates only inside HCL, so it is read as a here-document. */
export const parseTemplate = oncePer((source: SourceFile | Text): Expression => {
  const input = inputOf(source);
  const inside = (offset: number): number => Math.min(Math.max(offset - OPENING.length, 0), input.text.length);
  const wrapped: Input = {
    text: OPENING + input.text + CLOSING,
    slice: (start, end, type) => input.slice(inside(start), inside(end), type),
    locate: (start, end) => input.locate(inside(start), inside(end)),
  };
  const template = withSyntaxTree('hcl', wrapped.text, (root) =>
    root.hasError ? undefined : readBody(root, new ExpressionReader(wrapped)).attributes.get('template'),
  );
  return template?.expression ?? constant(unknown('the template has a syntax error', input.locate(0, 0)));
});

function readBody(owner: Node, reader: ExpressionReader): Body {
  const attributes = new Map<string, Attribute>();
  const blocks: Block[] = [];
  const members = owner.namedChildren.flatMap((child) => (child.type === 'body' ? child.namedChildren : [child]));
  for (const member of members) {
    if (member.type === 'block') blocks.push(readBlock(member, reader));
    if (member.type !== 'attribute') continue;
    const name = member.firstChild!;
    const at = reader.locate(name);
    const written = member.hasError ? undefined : member.namedChildren.find((child) => child.type === 'expression');
    const expression = written ? reader.read(written) : constant(unknown('the expression has a syntax error', at));
    attributes.set(name.text, { at, expression });
  }
  return { at: reader.locate(owner.firstChild ?? owner), attributes, blocks };
}

function readBlock(node: Node, reader: ExpressionReader): Block {
  const [type = '', ...labels] = node.namedChildren
    .filter((child) => child.type === 'identifier' || child.type === 'string_lit')
    .map((child) => child.text.replaceAll('"', ''));
  return { ...readBody(node, reader), type, labels };
}

function firstError(root: Node): Node {
  let node = root;
  while (!node.isError) {
    const damaged = node.children.find((child) => child.hasError);
    if (!damaged) break;
    node = damaged;
  }
  return node;
}
