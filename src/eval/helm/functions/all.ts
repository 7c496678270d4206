import type { TemplateFunction } from '../data';
import { DICT_FUNCTIONS } from './dicts';
import { ENCODING_FUNCTIONS } from './encodings';
import { FORMAT_FUNCTIONS } from './format';
import { LIST_FUNCTIONS } from './lists';
import { LOGIC_FUNCTIONS } from './logic';
import { NUMBER_FUNCTIONS } from './numbers';
import { PATTERN_FUNCTIONS } from './patterns';
import { STRING_FUNCTIONS } from './strings';

const FUNCTIONS = new Map(
  [
    DICT_FUNCTIONS,
    ENCODING_FUNCTIONS,
    FORMAT_FUNCTIONS,
    LIST_FUNCTIONS,
    LOGIC_FUNCTIONS,
    NUMBER_FUNCTIONS,
    PATTERN_FUNCTIONS,
    STRING_FUNCTIONS,
  ].flatMap((functions) => Object.entries(functions)),
);

/** Go's, Sprig's and Helm's functions, but for those that depend on the time, on chance or on the cluster. */
export function functionNamed(name: string): TemplateFunction | undefined {
  return FUNCTIONS.get(name.replace(/^must([A-Z])/, (_, initial: string) => initial.toLowerCase()));
}
