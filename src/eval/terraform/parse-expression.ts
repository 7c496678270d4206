import type { Node } from 'web-tree-sitter';
import { LIMITS } from '../../repo/limits';
import type { Location } from '../../repo/location';
import type { Input } from '../../values/input';
import { nothing, text, unknown } from '../../values/value';
import { readTemplate } from './parse-template';
import { constant, type Expression, type Step } from './syntax';

const STEPS = new Set(['get_attr', 'index', 'splat']);

/** Turns the syntax tree of an expression into an `Expression`. */
export class ExpressionReader {
  private depth = 0;

  constructor(readonly input: Input) {}

  locate(node: Node): Location {
    return this.input.locate(node.startIndex, node.endIndex);
  }

  read(node: Node): Expression {
    if (this.depth > 3 * LIMITS.nesting) {
      return constant(unknown(`the expression nests past the limit of ${LIMITS.nesting}`, this.locate(node)));
    }
    this.depth++;
    const expression = this.lower(node);
    this.depth--;
    return expression;
  }

  /** The expressions directly inside a node. */
  inside(node: Node): Expression[] {
    return node.namedChildren.filter((child) => child.type === 'expression').map((child) => this.read(child));
  }

  /** The `for k, v in collection` that opens a loop. */
  loopHead(node: Node): { keyName?: string; valueName: string; collection: Expression } {
    const names = node.namedChildren.filter((child) => child.type === 'identifier').map((child) => child.text);
    return { keyName: names.at(-2), valueName: names.at(-1)!, collection: this.inside(node)[0]! };
  }

  private lower(node: Node): Expression {
    const at = this.locate(node);
    switch (node.type) {
      case 'expression':
        return this.term(significant(node));
      case 'variable_expr':
        return { kind: 'name', at, name: node.text };
      case 'numeric_lit':
        return constant(this.input.slice(node.startIndex, node.endIndex, 'number'));
      case 'bool_lit':
        return constant(this.input.slice(node.startIndex, node.endIndex, 'boolean'));
      case 'null_lit':
        return constant(nothing(at));
      case 'string_lit':
      case 'quoted_template':
      case 'heredoc_template':
        return readTemplate(node, this);
      case 'tuple':
        return { kind: 'tuple', at, items: this.inside(node) };
      case 'object':
        return { kind: 'object', at, pairs: childrenOfType(node, 'object_elem').map((pair) => this.pair(pair)) };
      case 'function_call':
        return this.call(node, at);
      case 'conditional':
        return this.conditional(node, at);
      case 'unary_operation':
      case 'binary_operation':
        return this.operation(node, at);
      case 'for_tuple_expr':
      case 'for_object_expr':
        return this.loop(node, at);
      default:
        return node.firstNamedChild ? this.lower(node.firstNamedChild) : constant(unknown('it is not valid HCL', at));
    }
  }

  /** The grammar lists a term and the steps after it side by side. */
  private term(nodes: Node[]): Expression {
    const base = this.read(nodes.find((node) => node.isNamed)!);
    const steps = this.steps(nodes);
    if (steps.length === 0) return base;
    return { kind: 'traversal', at: this.input.locate(nodes[0]!.startIndex, nodes.at(-1)!.endIndex), base, steps };
  }

  private steps(nodes: Node[]): Step[] {
    return nodes
      .filter((node) => STEPS.has(node.type))
      .map((node) => {
        const inner = node.lastNamedChild!;
        if (node.type === 'splat') return { each: this.steps(inner.children) };
        if (inner.type === 'new_index') return { key: this.inside(inner)[0]! };
        return { key: constant(text(inner.text.replace('.', ''), this.locate(inner))) };
      });
  }

  private pair(node: Node): [Expression, Expression] {
    const [key, value] = this.inside(node) as [Expression, Expression];
    const isBareName = key.kind === 'name' && this.input.text[node.startIndex] !== '(';
    return [isBareName ? constant(text(key.name, key.at)) : key, value];
  }

  private call(node: Node, at: Location): Expression {
    const [list] = childrenOfType(node, 'function_arguments');
    const expands = list !== undefined && childrenOfType(list, 'ellipsis').length > 0;
    return { kind: 'call', at, name: node.firstChild!.text, args: list ? this.inside(list) : [], expands };
  }

  /** The grammar groups `a ? b : c ? d : e` to the left; HCL groups it to the right. */
  private conditional(node: Node, at: Location): Expression {
    const arms: Node[] = [];
    for (let current: Node | undefined = node; current;) {
      const [test, yes, no] = childrenOfType(current, 'expression') as [Node, Node, Node];
      arms.push(no, yes);
      current = test.firstChild?.type === 'conditional' ? test.firstChild : undefined;
      if (!current) arms.push(test);
    }
    let result = this.read(arms[0]!);
    for (let index = 1; index < arms.length; index += 2) {
      result = { kind: 'conditional', at, yes: this.read(arms[index]!), test: this.read(arms[index + 1]!), no: result };
    }
    return result;
  }

  private operation(node: Node, at: Location): Expression {
    const nodes = significant(node);
    const position = nodes.findIndex((child) => !child.isNamed && child.type !== '(' && child.type !== ')');
    const sides = [nodes.slice(0, position), nodes.slice(position + 1)].filter((side) => side.length > 0);
    return { kind: 'operation', at, operator: nodes[position]!.type, operands: sides.map((side) => this.term(side)) };
  }

  private loop(node: Node, at: Location): Expression {
    const results = this.inside(node);
    return {
      kind: 'for',
      at,
      ...this.loopHead(childrenOfType(node, 'for_intro')[0]!),
      key: results.at(-2),
      value: results.at(-1)!,
      filter: childrenOfType(node, 'for_cond').flatMap((filter) => this.inside(filter))[0],
      groups: childrenOfType(node, 'ellipsis').length > 0,
    };
  }
}

function significant(node: Node): Node[] {
  return node.children.filter((child) => child.type !== 'comment');
}

function childrenOfType(node: Node, type: string): Node[] {
  return node.namedChildren.filter((child) => child.type === type);
}
