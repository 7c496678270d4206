import Ajv from 'ajv';
import { load } from 'js-yaml';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtInSources, compileBuiltIn, ROOT } from '../../scripts/policies/compile';
import { generatedFiles } from '../../scripts/policies/outputs';
import { tryExample } from '../../src/gate/examples';
import { builtInPolicies } from '../../src/policy/built-in';
import { TODAY } from './support';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

test('what is generated from policies/ is current (npm run generate:policies)', () => {
  const stale = Object.entries(generatedFiles()).filter(([path, text]) => read(path) !== text);
  expect(stale.map(([path]) => path)).toEqual([]);
});

test('the published schema accepts every built-in policy, and refuses a misspelt key', () => {
  const validate = new Ajv({ strict: false }).compile(JSON.parse(read('schemas/policy.schema.json')));
  expect(builtInSources().flatMap(({ path, text }) => (validate(load(text)) ? [] : path))).toEqual([]);
  expect(validate({ id: 'x', asert: {} })).toBe(false);
  expect(validate({ id: 'x', assert: { 'spark.driver.memory': { maxSise: '1g' } } })).toBe(false);
});

describe.each(compileBuiltIn().policies.map((policy) => [policy.id, policy] as const))('%s', (id, policy) => {
  test('is named after its file, and explains itself', () => {
    expect(policy.at.file).toBe(`policies/${id}.yml`);
    expect([policy.title !== id, policy.why, policy.fix].every(Boolean)).toBe(true);
    expect(new Set(policy.examples!.map(({ expects }) => expects))).toEqual(new Set(['pass', 'fail']));
  });

  test('as it is shipped, does what its examples say', async () => {
    const shipped = builtInPolicies().find((other) => other.id === id)!;
    for (const example of policy.examples!) {
      const { failure, findings } = await tryExample(shipped, example, TODAY);
      expect(failure && `line ${example.at.line}: ${failure}`).toBeUndefined();
      for (const { message } of findings) expect(message).not.toMatch(/undefined|\[object|\{\w+\}/);
    }
  });
});
