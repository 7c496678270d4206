import type { Node, Pattern } from '../ir';
import { lowerExpression } from './lower-expressions';
import { block, intrinsic, placeOf, sourceOf, type Lowering } from './lowering';
import { childOf, fieldOf, fieldsOf, type Syntax } from './syntax';

const SEQUENCE_TARGETS = new Set(['pattern_list', 'tuple_pattern', 'list_pattern', 'tuple', 'list', 'expression_list']);
const PUNCTUATION = new Set(['(', ')', ',', '|']);

function operandsOf(node: Syntax): Syntax[] {
  return node.children.filter((child) => !PUNCTUATION.has(child.type));
}

export function lowerAssignment(context: Lowering, node: Syntax): Node {
  const at = placeOf(context, node);
  const [left, right] = [node.children[0]!, fieldOf(node, 'right')];
  if (!right) return block([], at);
  let value = lowerExpression(context, right);
  if (node.type === 'augmented_assignment') {
    const operator = fieldOf(node, 'operator')!.type.slice(0, -1);
    value = intrinsic('update', at, [lowerExpression(context, left), value], [operator]);
  }
  const target = lowerTarget(context, left);
  if (target.kind === 'place' && target.node.kind === 'intrinsic' && target.node.name === 'slice')
    return intrinsic('splice', at, [...target.node.operands, value]);
  const declares = context.outerNames.get(sourceOf(context, left)) !== 'nonlocal';
  return { kind: 'bind', target, value, declares, at };
}

export function nameTarget(context: Lowering, name: string, node: Syntax): Pattern {
  if (context.outerNames.get(name) !== 'global') return { kind: 'name', name };
  const at = placeOf(context, node);
  return { kind: 'place', node: { kind: 'member', owner: intrinsic('module', at, []), name, nameAt: at, at } };
}

export function lowerTarget(context: Lowering, node: Syntax): Pattern {
  if (node.type === 'identifier') return nameTarget(context, sourceOf(context, node), node);
  if (node.type === 'attribute' || node.type === 'subscript')
    return { kind: 'place', node: lowerExpression(context, node) };
  const items = operandsOf(node);
  const isGrouping = node.type === 'tuple_pattern' && !childOf(node, ',');
  if (!SEQUENCE_TARGETS.has(node.type) || isGrouping)
    return items[0] ? lowerTarget(context, items[0]) : { kind: 'any' };
  const rest = items.findIndex((item) => item.type.startsWith('list_splat'));
  return {
    kind: 'sequence',
    items: items.map((item) => lowerTarget(context, item)),
    rest: rest < 0 ? undefined : rest,
  };
}

/** The patterns of one `case`, which without brackets may be several. */
export function lowerCase(context: Lowering, patterns: readonly Syntax[]): Pattern {
  return patterns.length === 1 ? lowerPattern(context, patterns[0]!) : lowerSequence(context, patterns);
}

function lowerSequence(context: Lowering, items: readonly Syntax[]): Pattern {
  const rest = items.findIndex((item) => childOf(item, 'splat_pattern'));
  return {
    kind: 'sequence',
    items: items.map((item) => lowerPattern(context, item)),
    rest: rest < 0 ? undefined : rest,
  };
}

function lowerPattern(context: Lowering, node: Syntax): Pattern {
  const items = operandsOf(node);
  switch (node.type) {
    case '_':
      return { kind: 'any' };
    case 'case_pattern':
    case 'union_pattern': {
      const options = items.flatMap((item, index) => {
        if (item.type === '-') return [];
        if (items[index - 1]?.type !== '-') return [lowerPattern(context, item)];
        const operands = [lowerExpression(context, item)];
        return [{ kind: 'equal', value: { kind: 'operator', operator: '-', operands, at: operands[0]!.at } } as const];
      });
      return options.length === 1 ? options[0]! : { kind: 'either', options };
    }
    case 'splat_pattern':
      return items[0] ? lowerTarget(context, items[0]) : { kind: 'any' };
    case 'as_pattern':
      return { kind: 'name', name: sourceOf(context, items.at(-1)), inner: lowerPattern(context, items[0]!) };
    case 'dotted_name':
      return items.length === 1 ? lowerTarget(context, items[0]!) : { kind: 'equal', value: dotted(context, node) };
    case 'tuple_pattern':
    case 'list_pattern':
      return node.type === 'tuple_pattern' && items.length === 1 && !childOf(node, ',')
        ? lowerPattern(context, items[0]!)
        : lowerSequence(context, items);
    case 'dict_pattern': {
      const values = fieldsOf(node, 'value').map((value) => lowerPattern(context, value));
      const entries = fieldsOf(node, 'key').map((key, index) => ({
        key: lowerExpression(context, key),
        value: values[index] ?? { kind: 'any' as const },
      }));
      return { kind: 'keys', entries };
    }
    case 'class_pattern':
      return lowerClassPattern(context, node);
    default:
      return { kind: 'equal', value: lowerExpression(context, node) };
  }
}

function lowerClassPattern(context: Lowering, node: Syntax): Pattern {
  const [type, ...parts] = node.children;
  const keywords = parts.flatMap((part) => childOf(part, 'keyword_pattern') ?? []);
  return {
    kind: 'instance',
    type: dotted(context, type!),
    items: parts.filter((part) => !childOf(part, 'keyword_pattern')).map((part) => lowerPattern(context, part)),
    members: keywords.map(({ children }) => ({
      name: sourceOf(context, children[0]),
      value: children[1] ? lowerPattern(context, children[1]) : { kind: 'any' },
    })),
  };
}

function dotted(context: Lowering, node: Syntax): Node {
  const at = placeOf(context, node);
  const [first, ...rest] = node.children.map((child) => sourceOf(context, child));
  return rest.reduce<Node>((owner, name) => ({ kind: 'member', owner, name, nameAt: at, at }), {
    kind: 'name',
    name: first ?? '',
    at,
  });
}
