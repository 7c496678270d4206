import standaloneCode from 'ajv/dist/standalone';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Policy } from '../../src/policy/policy';
import { Compiler } from '../../src/policy/read/compiler';
import { readPolicies } from '../../src/policy/read/policy-file';
import { SourceFile } from '../../src/repo/source-file';
import { PRODUCT } from '../../src/report/product';

export const ROOT = join(__dirname, '../..');

export function builtInSources(): SourceFile[] {
  return readdirSync(join(ROOT, 'policies'))
    .sort()
    .map((name) => new SourceFile(`policies/${name}`, readFileSync(join(ROOT, 'policies', name), 'utf8')));
}

/** The files of `policies/`, read as users' policies are, and the source that stands in for them in the bundle. */
export function compileBuiltIn(): { policies: Policy[]; files: Record<string, string> } {
  const compiler = new Compiler({ source: true, esm: true, lines: true });
  const policies = readPolicies(builtInSources(), compiler);
  const definitions = policies.map(({ validators: _validators, examples: _examples, ...definition }) => ({
    ...definition,
    url: `${PRODUCT.url}/blob/main/docs/rules.md#${definition.id}`,
  }));
  const names = compiler.validators.map((_, index) => `v${index}`);
  const code = standaloneCode(compiler.ajv, Object.fromEntries(names.map((name, index) => [name, String(index)])));
  const validators = [
    '// Generated from policies/ by `npm run generate:policies`.',
    '// @ts-nocheck',
    "import type { Validator } from '../definition';",
    "import { isWithin } from '../limits';",
    code.replace('"use strict";', '').replaceAll('export const ', 'const ').trim(),
    `export const validators: readonly Validator[] = [${names.join(', ')}];\n`,
  ];
  return {
    policies,
    files: {
      'src/policy/generated/policies.json': `[\n${definitions.map((definition) => JSON.stringify(definition)).join(',\n')}\n]\n`,
      'src/policy/generated/validators.ts': validators.join('\n'),
    },
  };
}
