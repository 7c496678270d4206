import type { Node } from 'web-tree-sitter';
import type { Location } from '../../repo/location';
import { concat } from '../../values/text';
import { text, type Value } from '../../values/value';
import type { ExpressionReader } from './parse-expression';
import { constant, type Expression } from './syntax';

/** Reads a quoted string or a here-document. The grammar drops white space, so text is cut from between the tags. */
export function readTemplate(node: Node, reader: ExpressionReader): Expression {
  const source = reader.input.text;
  if (node.type !== 'heredoc_template') {
    const parts = new TemplateReader(reader, true, 0).parts(node, node.startIndex + 1, node.endIndex - 1);
    // "${x}" is x itself, whatever its type.
    return parts.length === 1 ? parts[0]! : { kind: 'template', at: reader.locate(node), parts };
  }
  const start = source.indexOf('\n', node.startIndex) + 1;
  const end = Math.max(start, source.lastIndexOf('\n', node.endIndex - 1) + 1);
  const margin = source.startsWith('<<-', node.startIndex) ? marginOf(source.slice(start, end)) : 0;
  const parts = new TemplateReader(reader, false, margin).parts(node, start, end);
  return { kind: 'template', at: reader.locate(node), parts };
}

function marginOf(lines: string): number {
  let margin = Infinity;
  for (const [indent] of lines.matchAll(/^[ \t]*(?=\S)/gm)) margin = Math.min(margin, indent.length);
  return Number.isFinite(margin) ? margin : 0;
}

const ESCAPES = new Map([
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
]);
const QUOTED = /\\u[\da-fA-F]{4}|\\.|\$\$\{|%%\{/g;
const IN_HEREDOC = /^[ \t]+|\$\$\{|%%\{/gm;

function unescaped(escape: string): string {
  const rest = escape.slice(1);
  return rest.length === 5 ? String.fromCharCode(parseInt(rest.slice(1), 16)) : (ESCAPES.get(rest) ?? rest);
}

class TemplateReader {
  constructor(
    private readonly reader: ExpressionReader,
    private readonly isQuoted: boolean,
    private readonly margin: number,
  ) {}

  /** The text and the tags of `owner` between two offsets. */
  parts(owner: Node, start: number, end: number): Expression[] {
    const parts: Expression[] = [];
    let done = start;
    for (const tag of owner.namedChildren) {
      const isTag = tag.type === 'template_interpolation' || tag.type === 'template_directive';
      if (!isTag || tag.startIndex < start || tag.endIndex > end) continue;
      parts.push(...this.literal(done, tag.startIndex));
      parts.push(...(tag.type === 'template_directive' ? [this.directive(tag.firstChild!)] : this.reader.inside(tag)));
      done = tag.endIndex;
    }
    return [...parts, ...this.literal(done, end)];
  }

  private directive(node: Node): Expression {
    const at = this.reader.locate(node);
    const marks = node.namedChildren.filter((child) => /_(intro|start|end)$/.test(child.type));
    const [head, middle, last] = marks as [Node, Node, Node?];
    const first = this.section(node, head, middle, at);
    if (node.type === 'template_if') {
      const no = last ? this.section(node, middle, last, at) : constant(text('', at));
      return { kind: 'conditional', at, test: this.reader.inside(head)[0]!, yes: first, no };
    }
    const loop: Expression = { kind: 'for', at, ...this.reader.loopHead(head), value: first };
    return { kind: 'call', at, name: 'join', args: [constant(text('', at)), loop], expands: false };
  }

  private section(owner: Node, after: Node, before: Node, at: Location): Expression {
    return { kind: 'template', at, parts: this.parts(owner, after.endIndex, before.startIndex) };
  }

  private literal(start: number, end: number): Expression[] {
    const { input } = this.reader;
    // A strip marker reaches no further than the line next to it.
    if (input.text.startsWith('~}', start - 2)) start += /^[ \t]*\n?/.exec(input.text.slice(start, end))![0].length;
    if (input.text.startsWith('{~', end + 1)) {
      if (input.text[end - 1] === '\n') end--;
      while (end > start && ' \t'.includes(input.text[end - 1]!)) end--;
    }
    if (start >= end) return [];
    const segments: Value[] = [];
    let done = start;
    for (const { 0: match, index } of input.text.slice(start, end).matchAll(this.isQuoted ? QUOTED : IN_HEREDOC)) {
      const from = start + index;
      const isIndent = match.trim() === '';
      if (isIndent && (this.margin === 0 || input.text[from - 1] !== '\n')) continue;
      segments.push(input.slice(done, from));
      done = from + (isIndent ? Math.min(match.length, this.margin) : match.length);
      if (!isIndent) segments.push(text(unescaped(match), input.locate(from, done)));
    }
    const rest = input.slice(done, end);
    return [constant(segments.length === 0 ? rest : concat([...segments, rest], input.locate(start, end)))];
  }
}
