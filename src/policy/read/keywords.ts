import type { Type } from '../document/shape';

/** What a keyword's value is. */
export type Operand =
  | 'literal'
  | 'literals'
  | 'number'
  | 'count'
  | 'limit'
  | 'flag'
  | 'pattern'
  | 'types'
  | 'names'
  | 'name-lists'
  | 'reference'
  | 'definitions'
  | 'schema'
  | 'schemas'
  | 'item'
  | 'items'
  | 'named-schemas'
  | 'dependent-schemas'
  | 'patterned-schemas'
  | 'other-values'
  | 'key-schema'
  | 'remark';

interface Keyword {
  readonly operand: Operand;
  /** JSON Schema ignores a keyword on a value of another kind, which would pass every job. */
  readonly kinds?: readonly Type['kind'][];
}

function group(names: string, operand: Operand, kinds?: Keyword['kinds']): [string, Keyword][] {
  return names.split(' ').map((name) => [name, { operand, kinds }]);
}

const NUMBERS = ['number', 'size', 'duration', 'any'] as const;
const TEXTS = ['text', 'version', 'any'] as const;
const OBJECTS = ['object', 'table'] as const;
const LISTS = ['list'] as const;

export const KEYWORDS: ReadonlyMap<string, Keyword> = new Map([
  ...group('const', 'literal'),
  ...group('enum', 'literals'),
  ...group('type', 'types'),
  ...group('minimum maximum exclusiveMinimum exclusiveMaximum multipleOf', 'number', NUMBERS),
  ...group('minSize maxSize', 'limit', ['size', 'any']),
  ...group('minDuration maxDuration', 'limit', ['duration', 'any']),
  ...group('minVersion maxVersion', 'limit', ['version', 'text', 'any']),
  ...group('pattern', 'pattern', TEXTS),
  ...group('minLength maxLength', 'count', TEXTS),
  ...group('items contains unevaluatedItems', 'item', LISTS),
  ...group('prefixItems', 'items', LISTS),
  ...group('minItems maxItems minContains maxContains', 'count', LISTS),
  ...group('uniqueItems', 'flag', LISTS),
  ...group('properties', 'named-schemas', OBJECTS),
  ...group('patternProperties', 'patterned-schemas', OBJECTS),
  ...group('additionalProperties unevaluatedProperties', 'other-values', OBJECTS),
  ...group('propertyNames', 'key-schema', OBJECTS),
  ...group('minProperties maxProperties', 'count', OBJECTS),
  ...group('required', 'names', OBJECTS),
  ...group('dependentRequired', 'name-lists', OBJECTS),
  ...group('dependentSchemas dependencies', 'dependent-schemas', OBJECTS),
  ...group('not if then else', 'schema'),
  ...group('allOf anyOf oneOf', 'schemas'),
  ...group('$ref', 'reference'),
  ...group('$defs definitions', 'definitions'),
  ...group('$schema $id $comment title description default examples deprecated readOnly writeOnly', 'remark'),
]);

export const JSON_TYPES = ['string', 'number', 'integer', 'boolean', 'array', 'object', 'null'] as const;

export const JSON_TYPES_OF: Readonly<Record<Type['kind'], readonly string[]>> = {
  text: ['string'],
  version: ['string'],
  number: ['number', 'integer'],
  size: ['integer', 'number'],
  duration: ['number', 'integer'],
  boolean: ['boolean'],
  any: ['string', 'number', 'integer', 'boolean'],
  list: ['array'],
  object: ['object'],
  table: ['object'],
};

/** The keyword that does for a kind what `minimum` or `maximum` does for numbers. */
export function boundFor(kind: Type['kind'], keyword: string): string | undefined {
  const side = /min|max/i.exec(keyword)?.[0].toLowerCase();
  const ending = { size: 'Size', duration: 'Duration', version: 'Version', number: 'imum', list: 'Items' }[
    kind as string
  ];
  return side && ending && side + ending;
}
