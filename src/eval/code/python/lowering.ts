import type { Location } from '../../../repo/location';
import type { Input } from '../../../values/input';
import { nothing, text } from '../../../values/value';
import type { Node } from '../ir';
import type { Syntax } from './syntax';

/** The code being lowered, and what the function around it has declared. */
export interface Lowering {
  readonly input: Input;
  readonly outerNames: Map<string, 'global' | 'nonlocal'>;
}

export function placeOf({ input }: Lowering, node: Syntax): Location {
  return input.locate(node.start, node.end);
}

export function sourceOf({ input }: Lowering, node: Syntax | undefined): string {
  return node ? input.text.slice(node.start, node.end) : '';
}

export function none(at: Location): Node {
  return { kind: 'literal', value: nothing(at), at };
}

export function stringNode(content: string, at: Location): Node {
  return { kind: 'literal', value: text(content, at), at };
}

export function intrinsic(name: string, at: Location, operands: readonly Node[], words?: readonly string[]): Node {
  return { kind: 'intrinsic', name, operands, words, at };
}

export function block(body: readonly Node[], at: Location): Node {
  return { kind: 'block', body, at };
}
