import { _, type AnySchema, type CodeKeywordDefinition, type Options } from 'ajv';
import Ajv2020 from 'ajv/dist/2020';
import { RE2JS } from 're2js';
import { messageOf, UsageError } from '../../repo/errors';
import type { Location } from '../../repo/location';
import type { Validator } from '../definition';
import { isWithin, LIMIT_KEYWORDS } from '../limits';

/** Compiles the schemas of a set of policies, each distinct one once. */
export class Compiler {
  readonly ajv: Ajv2020;
  readonly validators: Validator[] = [];
  private readonly indexes = new Map<string, number>();

  /** Users' patterns run in linear time. `code` replaces that, for schemas that are compiled ahead to source. */
  constructor(code: Options['code'] = { regExp: linearRegExp }) {
    this.ajv = new Ajv2020({
      $data: true,
      allErrors: true,
      messages: false,
      meta: false,
      validateSchema: false,
      strictNumbers: false,
      strictTypes: false,
      strictTuples: false,
      allowMatchingProperties: true,
      logger: false,
      code,
      keywords: Object.keys(LIMIT_KEYWORDS).map(limitKeyword),
    });
  }

  /** The index of a schema's validator, which is also its key in `ajv`. */
  add(schema: unknown, at: Location): number {
    const text = JSON.stringify(schema);
    let index = this.indexes.get(text);
    if (index !== undefined) return index;
    index = this.validators.length;
    try {
      this.ajv.addSchema(schema as AnySchema, String(index));
      this.validators.push(this.ajv.getSchema(String(index)) as unknown as Validator);
    } catch (error) {
      throw new UsageError(`the schema cannot be used: ${messageOf(error).replace(/^strict mode: /, '')}`, at);
    }
    this.indexes.set(text, index);
    return index;
  }
}

function limitKeyword(keyword: string): CodeKeywordDefinition {
  return {
    keyword,
    $data: true,
    error: { message: keyword, params: ({ schemaCode }) => _`{limit: ${schemaCode}}` },
    code(context) {
      const test = context.gen.scopeValue('func', { ref: isWithin, code: _`isWithin` });
      context.fail$data(_`!${test}(${keyword}, ${context.data}, ${context.schemaCode})`);
    },
  };
}

export function linearRegExp(pattern: string): { test(text: string): boolean; toString(): string } {
  const compiled = RE2JS.compile(RE2JS.translateRegExp(pattern));
  // ajv tells patterns apart by their text.
  return { test: (text) => compiled.test(text), toString: () => pattern };
}
linearRegExp.code = 're2js';
