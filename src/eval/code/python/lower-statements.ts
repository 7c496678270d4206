import type { Case, Handler, Node } from '../ir';
import { lowerDefinition } from './lower-definitions';
import { lowerArguments, lowerExpression } from './lower-expressions';
import { lowerCase, lowerTarget, nameTarget } from './lower-targets';
import { block, intrinsic, placeOf, sourceOf, type Lowering } from './lowering';
import { childOf, childrenOf, fieldOf, fieldsOf, type Syntax } from './syntax';

const INERT = new Set([
  'pass_statement',
  'future_import_statement',
  'assert_statement',
  'type_alias_statement',
  'print_statement',
  'exec_statement',
]);

export function lowerStatements(context: Lowering, parent: Syntax): Node[] {
  return childrenOf(parent, context.input.text).flatMap((node) => lowerStatement(context, node));
}

function lowerBlock(context: Lowering, node: Syntax | undefined): Node | undefined {
  const body = node?.type === 'block' ? node : node && childOf(node, 'block');
  return body && block(lowerStatements(context, body), placeOf(context, body));
}

function lowerStatement(context: Lowering, node: Syntax): Node | Node[] {
  if (INERT.has(node.type)) return [];
  if (node.type === 'expression_statement')
    return node.children.filter((child) => child.type !== 'string').map((child) => lowerExpression(context, child));
  const at = placeOf(context, node);
  const operand = (child: Syntax | undefined): Node | undefined => child && lowerExpression(context, child);
  const required = (name: string): Node => operand(fieldOf(node, name)) ?? { kind: 'unreadable', at };
  const body = (): Node => lowerBlock(context, node) ?? block([], at);
  const otherwise = (): Node | undefined => lowerBlock(context, childOf(node, 'else_clause'));
  switch (node.type) {
    case 'function_definition':
    case 'class_definition':
    case 'decorated_definition':
      return lowerDefinition(context, node);
    case 'import_statement':
    case 'import_from_statement':
      return lowerImport(context, node);
    case 'return_statement':
      return { kind: 'return', value: operand(node.children[0]), at };
    case 'raise_statement':
      return { kind: 'throw', value: operand(node.children[0]), at };
    case 'break_statement':
      return { kind: 'break', at };
    case 'continue_statement':
      return { kind: 'continue', at };
    case 'if_statement':
      return lowerIf(context, node);
    case 'for_statement':
      return {
        kind: 'for',
        target: lowerTarget(context, node.children[0]!),
        source: required('right'),
        body: body(),
        otherwise: otherwise(),
        at,
      };
    case 'while_statement':
      return { kind: 'while', test: required('condition'), body: body(), otherwise: otherwise(), at };
    case 'try_statement': {
      const handlers = node.children
        .filter((child) => child.type === 'except_clause')
        .map((child) => lowerHandler(context, child));
      const finalizer = lowerBlock(context, childOf(node, 'finally_clause'));
      return { kind: 'try', body: body(), handlers, otherwise: otherwise(), finalizer, at };
    }
    case 'with_statement':
      return (childOf(node, 'with_clause')?.children ?? []).reduceRight(
        (inner, item) => lowerWith(context, item, inner),
        body(),
      );
    case 'match_statement':
      return lowerMatch(context, node);
    case 'global_statement':
    case 'nonlocal_statement':
      for (const name of node.children)
        context.outerNames.set(sourceOf(context, name), node.type === 'global_statement' ? 'global' : 'nonlocal');
      return [];
    case 'delete_statement':
      return intrinsic(
        'del',
        at,
        lowerArguments(context, childOf(node, 'expression_list') ?? node).map((item) => item.value),
      );
    case 'ERROR':
      return intrinsic('damaged', at, []);
    default:
      return lowerExpression(context, node);
  }
}

function lowerIf(context: Lowering, node: Syntax): Node {
  const clauses = [node, ...fieldsOf(node, 'alternative')];
  return clauses.reduceRight<Node | undefined>((otherwise, clause) => {
    const [test, at] = [fieldOf(clause, 'condition'), placeOf(context, clause)];
    const then = lowerBlock(context, clause) ?? block([], at);
    return test ? { kind: 'if', test: lowerExpression(context, test), then, otherwise, at } : then;
  }, undefined)!;
}

function lowerHandler(context: Lowering, node: Syntax): Handler {
  const caught = fieldOf(node, 'value');
  const isNamed = caught?.type === 'as_pattern';
  const types = sourceOf(context, isNamed ? caught.children[0] : caught).match(/\w+(?![\w.])/g) ?? [];
  const name = isNamed ? sourceOf(context, fieldOf(caught, 'alias')) : undefined;
  return { types, name, body: lowerBlock(context, node) ?? block([], placeOf(context, node)) };
}

function lowerWith(context: Lowering, item: Syntax, body: Node): Node {
  const at = placeOf(context, item);
  let value = item.children[0] ?? item;
  if (value.type === 'parenthesized_expression') value = value.children[0] ?? value;
  const alias = value.type === 'as_pattern' ? fieldOf(value, 'alias') : undefined;
  if (!alias) return intrinsic('with', at, [lowerExpression(context, value), body]);
  const binding: Node = {
    kind: 'bind',
    target: lowerTarget(context, alias),
    value: intrinsic('entered', at, []),
    declares: true,
    at,
  };
  return intrinsic('with', at, [lowerExpression(context, value.children[0]!), block([binding, body], at)]);
}

function lowerMatch(context: Lowering, node: Syntax): Node {
  const at = placeOf(context, node);
  const items = fieldsOf(node, 'subject').map((subject) => ({ value: lowerExpression(context, subject) }));
  const cases = (fieldOf(node, 'body')?.children ?? []).map((clause): Case => {
    const guard = fieldOf(clause, 'guard')?.children[0];
    return {
      pattern: lowerCase(
        context,
        clause.children.filter((child) => child.type === 'case_pattern'),
      ),
      guard: guard && lowerExpression(context, guard),
      body: lowerBlock(context, clause) ?? block([], at),
    };
  });
  return {
    kind: 'match',
    subject: items.length === 1 ? items[0]!.value : { kind: 'list', type: 'tuple', items, at },
    cases,
    at,
  };
}

/** The words of an `import` are the module as written, then the name to take from it, if any. */
function lowerImport(context: Lowering, node: Syntax): Node[] {
  const compact = (part: Syntax | undefined): string => sourceOf(context, part).replace(/[\s\\]/g, '');
  const from = fieldOf(node, 'module_name');
  if (childOf(node, 'wildcard_import')) return [intrinsic('import', placeOf(context, node), [], [compact(from), '*'])];
  return fieldsOf(node, 'name').flatMap((item): Node[] => {
    const at = placeOf(context, item);
    const [name, alias] = [compact(fieldOf(item, 'name') ?? item), compact(fieldOf(item, 'alias'))];
    const load = (...words: string[]): Node => intrinsic('import', at, [], words);
    const bind = (target: string, value: Node): Node => ({
      kind: 'bind',
      target: nameTarget(context, target, item),
      value,
      declares: true,
      at,
    });
    if (from) return [bind(alias || name, load(compact(from), name))];
    const top = name.split('.')[0]!;
    return alias || top === name ? [bind(alias || name, load(name))] : [load(name), bind(top, load(top))];
  });
}
