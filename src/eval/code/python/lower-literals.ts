import { concat, flat, replaceMatches } from '../../../values/text';
import type { Text } from '../../../values/value';
import type { Node } from '../ir';
import { number, respelt } from '../scalars';
import { lowerExpression } from './lower-expressions';
import { intrinsic, placeOf, sourceOf, stringNode, type Lowering } from './lowering';
import { childOf, fieldOf, type Syntax } from './syntax';

const ESCAPE = /\\(\n|[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5}|[\\'"abfnrtv])/g;
const ESCAPED = new Map(Object.entries({ '\n': '', a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }));

export function lowerNumber(context: Lowering, node: Syntax): Node {
  const at = placeOf(context, node);
  const digits = sourceOf(context, node).replaceAll('_', '');
  const value = Number(digits);
  if (!Number.isFinite(value)) return { kind: 'unreadable', at };
  const spelt = /^[1-9]\d*$/.test(digits) ? digits : flat(number(value, at, node.type === 'float'));
  return { kind: 'literal', value: respelt(context.input.slice(node.start, node.end), spelt, 'number'), at };
}

/** One string, or several that stand side by side. */
export function lowerString(context: Lowering, node: Syntax): Node {
  const at = placeOf(context, node);
  const strings = node.type === 'string' ? [node] : node.children;
  const parts = strings.flatMap((string) => partsOf(context, string));
  const texts = parts.flatMap((part) => (part.kind === 'literal' && part.value.kind === 'text' ? [part.value] : []));
  if (texts.length < parts.length || texts.some((part) => part.type !== 'string'))
    return { kind: 'template', parts, at };
  if (texts.length === 0) return stringNode('', at);
  return { kind: 'literal', value: texts.length === 1 ? texts[0]! : concat(texts, texts[0]!.at), at };
}

function partsOf(context: Lowering, string: Syntax): Node[] {
  const prefix = sourceOf(context, string.children[0]).toLowerCase();
  return string.children.flatMap((child): Node[] => {
    if (child.type === 'interpolation') return lowerInterpolation(context, child);
    if (child.type !== 'string_content') return [];
    let value = context.input.slice(child.start, child.end);
    const written = sourceOf(context, child);
    if (prefix.includes('f') && /[{}]/.test(written)) value = replaceMatches(value, /{{|}}/g, ([pair]) => pair[0]);
    if (!prefix.includes('r') && written.includes('\\')) value = unescaped(value);
    return [{ kind: 'literal', value, at: value.at }];
  });
}

function unescaped(raw: Text): Text {
  return replaceMatches(raw, ESCAPE, ([, code], matched) => {
    if (/^[0-7]/.test(code!)) return respelt(matched, String.fromCodePoint(parseInt(code!, 8)));
    if (code!.length > 1) return respelt(matched, String.fromCodePoint(parseInt(code!.slice(1), 16)));
    return respelt(matched, ESCAPED.get(code!) ?? code!);
  });
}

function lowerInterpolation(context: Lowering, node: Syntax): Node[] {
  const at = placeOf(context, node);
  const expression = fieldOf(node, 'expression');
  const value = lowerExpression(context, expression ?? node);
  const [specifier, isLabelled] = [fieldOf(node, 'format_specifier'), childOf(node, '=') !== undefined];
  const conversion = sourceOf(context, fieldOf(node, 'type_conversion')).slice(1) || (isLabelled ? 'r' : '');
  if (specifier?.children.length) return [{ kind: 'unreadable', at }];
  if (!specifier && !conversion) return [value];
  const formatted = intrinsic('format', at, [value], [conversion, sourceOf(context, specifier).slice(1)]);
  return isLabelled ? [stringNode(`${sourceOf(context, expression)}=`, at), formatted] : [formatted];
}
