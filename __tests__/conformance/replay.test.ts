import { readCases } from '../../scripts/conformance/cases';
import { checkOf } from '../support/check';
import { inventoryOf, valuesOf } from '../support/jobs';
import recorded from './recorded.json';

const cases = readCases().map((testCase) => [testCase.id, testCase] as const);

test.each(cases.filter(([, { rule }]) => !rule))(
  '%s has the values that Spark acted on',
  async (id, { files, spark, keys }) => {
    expect(valuesOf(await inventoryOf(files, spark), keys)).toEqual(recorded[id].conf);
  },
);

test.each(cases.filter(([, { rule }]) => rule))(
  '%s is an error only if Spark refused it',
  async (id, { files, spark, rule }) => {
    const { findings } = await checkOf(files, spark);
    const errors = findings.filter(({ severity }) => severity === 'error').map((finding) => finding.rule);
    expect(recorded[id].refused !== undefined).toBe(id.endsWith('-refused'));
    expect(errors).toEqual(id.endsWith('-refused') ? [rule] : []);
  },
);
