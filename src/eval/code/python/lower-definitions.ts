import { once, type FunctionDefinition, type Node, type Parameter } from '../ir';
import { lowerArguments, lowerExpression } from './lower-expressions';
import { lowerStatements } from './lower-statements';
import { nameTarget } from './lower-targets';
import { block, intrinsic, none, placeOf, sourceOf, stringNode, type Lowering } from './lowering';
import { childOf, fieldOf, type Syntax } from './syntax';

/** A `def` or a `class`, with its decorators. */
export function lowerDefinition(context: Lowering, whole: Syntax): Node {
  const node = fieldOf(whole, 'definition') ?? whole;
  const decorators = whole.children
    .filter((child) => child.type === 'decorator')
    .map((child) => lowerExpression(context, child.children[0] ?? child));
  const value = (node.type === 'class_definition' ? lowerClass : lowerFunction)(context, node, decorators);
  const target = nameTarget(context, sourceOf(context, fieldOf(node, 'name')), node);
  return { kind: 'bind', target, value, declares: true, at: value.at };
}

export function lowerFunction(context: Lowering, node: Syntax, decorators: readonly Node[]): Node {
  const [name, body] = [fieldOf(node, 'name'), fieldOf(node, 'body')];
  const at = placeOf(context, name ?? node);
  const inner: Lowering = { input: context.input, outerNames: new Map() };
  const lowerBody = (): Node => {
    if (!body) return { kind: 'unreadable', at };
    return name ? block([...lowerStatements(inner, body), none(at)], at) : lowerExpression(inner, body);
  };
  const definition: FunctionDefinition = {
    name: name ? sourceOf(context, name) : '<lambda>',
    at,
    parameters: lowerParameters(context, fieldOf(node, 'parameters')),
    body: once(lowerBody),
    isGenerator: body !== undefined && sourceOf(context, body).includes('yield') && yields(body),
  };
  return intrinsic('def', at, [{ kind: 'function', definition, at }, ...decorators]);
}

function yields(node: Syntax): boolean {
  return node.type === 'yield' || (node.type !== 'function_definition' && node.children.some(yields));
}

function lowerParameters(context: Lowering, list: Syntax | undefined): Parameter[] {
  let namedOnly = false;
  return (list?.children ?? []).flatMap((node): Parameter[] => {
    if (node.type === 'keyword_separator') namedOnly = true;
    if (node.type.endsWith('_separator')) return [];
    const head = node.type.endsWith('_parameter') ? node.children[0]! : node;
    const rest =
      head.type === 'list_splat_pattern' ? 'items' : head.type === 'dictionary_splat_pattern' ? 'names' : undefined;
    const [fallback, type] = [fieldOf(node, 'value'), fieldOf(node, 'type')];
    const parameter: Parameter = {
      name: sourceOf(context, rest ? head.children[0] : head),
      at: placeOf(context, head),
      fallback: fallback && lowerExpression(context, fallback),
      type: type && lowerAnnotation(context, type),
      rest,
      namedOnly,
    };
    if (rest) namedOnly = true;
    return [parameter];
  });
}

/** Only a plain name of a type is kept, or the details of `Annotated[...]`, where typer declares its options. */
function lowerAnnotation(context: Lowering, type: Syntax): Node | undefined {
  const inner = type.children[0];
  if (inner?.type === 'identifier' || inner?.type === 'attribute') return lowerExpression(context, inner);
  if (inner?.type !== 'generic_type') return undefined;
  const [name, parameters] = [sourceOf(context, inner.children[0]), childOf(inner, 'type_parameter')?.children ?? []];
  if (name === 'Optional' && parameters[0]) return lowerAnnotation(context, parameters[0]);
  return name === 'Annotated' && parameters[1] ? lowerExpression(context, parameters[1]) : undefined;
}

/** Its operands are the body, the bases, the annotated fields and the decorators. */
function lowerClass(context: Lowering, node: Syntax, decorators: readonly Node[]): Node {
  const [name, body] = [fieldOf(node, 'name') ?? node, fieldOf(node, 'body')];
  const at = placeOf(context, name);
  const entries = (body?.children ?? []).flatMap((statement) => {
    const assignment = childOf(statement, 'assignment');
    const type = assignment && fieldOf(assignment, 'type');
    if (!type || /^(typing\.)?ClassVar/.test(sourceOf(context, type))) return [];
    const field = assignment.children[0]!;
    const key = stringNode(sourceOf(context, field), placeOf(context, field));
    return [{ key, value: lowerAnnotation(context, type) ?? none(at) }];
  });
  const operands: Node[] = [
    block(body ? lowerStatements({ input: context.input, outerNames: new Map() }, body) : [], at),
    { kind: 'list', type: 'tuple', items: lowerArguments(context, fieldOf(node, 'superclasses')), at },
    { kind: 'dict', entries, at },
  ];
  return intrinsic('class', at, [...operands, ...decorators], [sourceOf(context, name)]);
}
