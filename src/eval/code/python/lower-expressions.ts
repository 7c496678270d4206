import type { Argument, Node } from '../ir';
import { respelt } from '../scalars';
import { lowerFunction } from './lower-definitions';
import { lowerNumber, lowerString } from './lower-literals';
import { lowerAssignment, lowerTarget } from './lower-targets';
import { intrinsic, none, placeOf, sourceOf, type Lowering } from './lowering';
import { childOf, fieldOf, fieldsOf, type Syntax } from './syntax';

const SEQUENCES = new Map(
  Object.entries({ list: 'list', set: 'set', tuple: 'tuple', expression_list: 'tuple', pattern_list: 'tuple' }),
);
const COMPREHENSIONS = new Map(
  Object.entries({ list_comprehension: 'list', set_comprehension: 'set', generator_expression: 'generator' }),
);

export function lowerExpression(context: Lowering, node: Syntax): Node {
  if (node.type === 'string' || node.type === 'concatenated_string') return lowerString(context, node);
  const at = placeOf(context, node);
  const lower = (child: Syntax | undefined): Node =>
    child ? lowerExpression(context, child) : { kind: 'unreadable', at };
  const field = (name: string): Node => lower(fieldOf(node, name));
  switch (node.type) {
    case 'identifier':
      return { kind: 'name', name: sourceOf(context, node), at };
    case 'integer':
    case 'float':
      return lowerNumber(context, node);
    case 'true':
    case 'false':
      return { kind: 'literal', value: respelt(context.input.slice(node.start, node.end), node.type, 'boolean'), at };
    case 'none':
      return none(at);
    case 'attribute': {
      const name = fieldOf(node, 'attribute') ?? node;
      return {
        kind: 'member',
        owner: field('object'),
        name: sourceOf(context, name),
        nameAt: placeOf(context, name),
        at,
      };
    }
    case 'call':
      return lowerCall(context, node);
    case 'subscript':
      return lowerSubscript(context, node);
    case 'parenthesized_expression':
    case 'await':
    case 'type':
      return lower(node.children.at(-1));
    case 'dictionary':
      return { kind: 'dict', entries: node.children.map((entry) => lowerEntry(context, entry)), at };
    case 'dictionary_comprehension':
      return intrinsic('dict', at, [lowerComprehension(context, node, 'list')]);
    case 'binary_operator':
      return {
        kind: 'operator',
        operator: fieldOf(node, 'operator')!.type,
        operands: [field('left'), field('right')],
        at,
      };
    case 'unary_operator':
      return { kind: 'operator', operator: fieldOf(node, 'operator')!.type, operands: [field('argument')], at };
    case 'boolean_operator':
      return { kind: childOf(node, 'and') ? 'and' : 'or', left: field('left'), right: field('right'), at };
    case 'not_operator':
      return { kind: 'not', operand: field('argument'), at };
    case 'comparison_operator':
      return lowerComparison(context, node);
    case 'conditional_expression': {
      const [then, test, otherwise] = node.children;
      return { kind: 'if', test: lower(test), then: lower(then), otherwise: lower(otherwise), at };
    }
    case 'lambda':
      return lowerFunction(context, node, []);
    case 'named_expression':
      return {
        kind: 'bind',
        target: lowerTarget(context, node.children[0]!),
        value: field('value'),
        declares: true,
        at,
      };
    case 'assignment':
    case 'augmented_assignment':
      return lowerAssignment(context, node);
    case 'yield':
      return lowerYield(context, node);
  }
  const [sequence, collected] = [SEQUENCES.get(node.type), COMPREHENSIONS.get(node.type)];
  if (sequence) return { kind: 'list', type: sequence, items: lowerArguments(context, node), at };
  return collected ? lowerComprehension(context, node, collected) : { kind: 'unreadable', at };
}

export function lowerArguments(context: Lowering, node: Syntax | undefined): Argument[] {
  return (node?.children ?? []).map((child): Argument => {
    const inner = child.children.at(-1) ?? { ...child, type: 'ERROR' };
    if (child.type === 'list_splat') return { value: lowerExpression(context, inner), spread: 'items' };
    if (child.type === 'dictionary_splat') return { value: lowerExpression(context, inner), spread: 'names' };
    if (child.type !== 'keyword_argument') return { value: lowerExpression(context, child) };
    const name = child.children[0]!;
    return { value: lowerExpression(context, inner), name: sourceOf(context, name), nameAt: placeOf(context, name) };
  });
}

function lowerCall(context: Lowering, node: Syntax): Node {
  const at = placeOf(context, node);
  const callee = lowerExpression(context, node.children[0]!);
  const given = fieldOf(node, 'arguments');
  if (callee.kind === 'name' && ['super', 'globals', 'locals'].includes(callee.name))
    return intrinsic(callee.name, at, []);
  const args =
    given?.type === 'generator_expression'
      ? [{ value: lowerExpression(context, given) }]
      : lowerArguments(context, given);
  return { kind: 'call', callee, args, at };
}

function lowerSubscript(context: Lowering, node: Syntax): Node {
  const at = placeOf(context, node);
  const owner = lowerExpression(context, node.children[0]!);
  const keys = fieldsOf(node, 'subscript');
  if (keys.length !== 1) {
    const items = keys.map((key) => ({ value: lowerExpression(context, key) }));
    return { kind: 'index', owner, key: { kind: 'list', type: 'tuple', items, at }, at };
  }
  if (keys[0]!.type !== 'slice') return { kind: 'index', owner, key: lowerExpression(context, keys[0]!), at };
  const bounds = [none(at), none(at), none(at)];
  let position = 0;
  for (const child of keys[0]!.children) {
    if (child.type === ':') position++;
    else bounds[position] = lowerExpression(context, child);
  }
  return intrinsic('slice', at, [owner, ...bounds]);
}

function lowerEntry(context: Lowering, node: Syntax): { key?: Node; value: Node } {
  const [first, second] = node.children.map((child) => lowerExpression(context, child));
  if (node.type === 'pair' && first && second) return { key: first, value: second };
  return {
    value: node.type === 'dictionary_splat' && first ? first : { kind: 'unreadable', at: placeOf(context, node) },
  };
}

function lowerComparison(context: Lowering, node: Syntax): Node {
  const at = placeOf(context, node);
  const operands = node.children
    .filter((child) => child.field !== 'operators')
    .map((child) => lowerExpression(context, child));
  const tests = fieldsOf(node, 'operators').map(({ type }, index): Node => {
    const operator = type === 'not in' ? 'in' : type === 'is not' ? 'is' : type;
    const test: Node = { kind: 'operator', operator, operands: operands.slice(index, index + 2), at };
    return operator === type ? test : { kind: 'not', operand: test, at };
  });
  return tests.reduce((left, right) => ({ kind: 'and', left, right, at }));
}

function lowerComprehension(context: Lowering, node: Syntax, type: string): Node {
  const at = placeOf(context, node);
  const [result, ...clauses] = node.children as [Syntax, ...Syntax[]];
  const value: Node =
    result.type === 'pair'
      ? { kind: 'list', type: 'tuple', items: lowerArguments(context, result), at }
      : lowerExpression(context, result);
  const body = clauses.reduceRight<Node>(
    (inner, clause) => {
      const operand = lowerExpression(context, clause.children.at(-1) ?? clause);
      if (clause.type === 'if_clause') return { kind: 'if', test: operand, then: inner, at };
      return {
        kind: 'for',
        target: lowerTarget(context, clause.children[0] ?? clause),
        source: operand,
        body: inner,
        at,
      };
    },
    { kind: 'yield', value, at },
  );
  return { kind: 'collect', type, body, at };
}

function lowerYield(context: Lowering, node: Syntax): Node {
  const at = placeOf(context, node);
  const value = node.children.length > 1 ? lowerExpression(context, node.children.at(-1)!) : undefined;
  if (!value || !childOf(node, 'from')) return { kind: 'yield', value, at };
  const name = ' item';
  return {
    kind: 'for',
    target: { kind: 'name', name },
    source: value,
    body: { kind: 'yield', value: { kind: 'name', name, at }, at },
    at,
  };
}
