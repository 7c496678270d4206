import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fakeGitHub } from '../support/fake-github';
import { git } from '../support/git';
import { makeDirectory } from '../support/repos';
import { openPullRequest, runAction } from '../support/runner';
import { BAD_MEMORY, BEFORE_SPECULATION, DEFAULTS, manifest, QUICKSTART } from '../support/samples';

test('with no configuration and no token, both mistakes of the example are annotated on their lines', async () => {
  const api = await fakeGitHub();
  const run = await runAction(api, makeDirectory(QUICKSTART), { inputs: { token: '' } });
  expect(run.places).toEqual([
    'error speculation-with-external-writes conf/spark-defaults.conf:6',
    'error hardcoded-master jobs/daily_report.py:3',
  ]);
  expect(run.annotations[0].message).toMatch(/^conf\/spark-defaults.conf:6: [^]*jobs\/export_orders.py:6/);
  expect(run.summary).toMatch(/2 errors[^]*speculation-with-external-writes[^]*hardcoded-master/);
  expect(run.outputs).toMatchObject({ errors: '2', warnings: '0', notices: '0', jobs: '2' });
  expect([run.status, run.stderr, api.requests]).toEqual([1, '', []]);
});

test('with a Parquet write and no master in code, the example passes', async () => {
  const workspace = makeDirectory({
    ...QUICKSTART,
    'jobs/export_orders.py': QUICKSTART['jobs/export_orders.py'].replace(/write.jdbc.*/, 'write.parquet("/out")'),
    'jobs/daily_report.py': QUICKSTART['jobs/daily_report.py'].replace('.master("yarn")', ''),
  });
  const run = await runAction(await fakeGitHub(), workspace);
  expect([run.status, run.places]).toEqual([0, []]);
  expect(run.summary).toContain('✅ sparkgate: No findings');
});

test('one line in a shared defaults file: one new finding, both jobs in the diff, one comment after two runs', async () => {
  const pull = await openPullRequest({
    base: {
      ...BEFORE_SPECULATION,
      'jobs/daily_report.py': `${QUICKSTART['jobs/daily_report.py']}\n`,
      'old.spark.yaml': manifest('old', BAD_MEMORY),
    },
    head: { [DEFAULTS]: QUICKSTART[DEFAULTS] },
  });
  const first = await pull.run();
  expect([first.status, first.places]).toEqual([
    1,
    ['error speculation-with-external-writes conf/spark-defaults.conf:6'],
  ]);
  expect(first.report.base.existing.map(({ rule }) => rule)).toEqual(['hardcoded-master', 'invalid-value']);
  expect(first.summary).toContain('| `spark.speculation` | _not set_ | `true` | `daily-report`, `export-orders` |');
  await pull.run();
  expect(pull.state.comments).toHaveLength(1);
  expect(pull.state.comments[0].body).toMatch(/1 new error[^]*2 findings already there/);

  pull.push({ [DEFAULTS]: BEFORE_SPECULATION[DEFAULTS] });
  expect((await pull.run()).status).toBe(0);
  expect(pull.state.comments.map(({ body }) => body)).toEqual([
    expect.stringContaining('✅ sparkgate: No new findings'),
  ]);
});

test('a pull request that touches no job passes over old errors and gets no comment', async () => {
  const pull = await openPullRequest({
    base: { 'a.spark.yaml': manifest('a', BAD_MEMORY) },
    head: { 'README.md': 'x' },
  });
  const run = await pull.run();
  expect([run.status, run.places, pull.state.comments]).toEqual([0, [], []]);
  const everything = await pull.run({ inputs: { 'only-new': 'false' } });
  expect([everything.status, everything.places]).toEqual([1, ['error invalid-value a.spark.yaml:4']]);
  expect(pull.api.requests.filter(({ method }) => method !== 'GET')).toEqual([]);
});

test("the base branch's later work is not blamed, and lines are numbered as in the head", async () => {
  const padding = ['spark.a: 1', 'spark.b: 2', 'spark.c: 3', 'spark.d: 4'].map((line) =>
    line.replace('spark.', 'spark.hadoop.'),
  );
  const pull = await openPullRequest({
    base: { 'a.spark.yaml': manifest('a', ...padding) },
    head: { 'a.spark.yaml': manifest('a', ...padding, BAD_MEMORY) },
    later: { 'a.spark.yaml': `# one\n# two\n${manifest('a', ...padding)}`, 'b.spark.yaml': manifest('b', BAD_MEMORY) },
  });
  const run = await pull.run({ inputs: { 'sarif-file': 'out/spark.sarif' } });
  expect(run.places).toEqual(['error invalid-value a.spark.yaml:8']);
  expect(run.summary).toContain(
    `[\`a.spark.yaml:8\`](https://github.example/acme/data/blob/${pull.state.head}/a.spark.yaml#L8)`,
  );
  expect(pull.state.reviewComments).toMatchObject([{ path: 'a.spark.yaml', line: 8 }]);
});

test('under a path, places are given from the root; SARIF keeps old findings so that their alerts stay open', async () => {
  const pull = await openPullRequest({
    base: { 'my jobs/old.spark.yaml': manifest('old', BAD_MEMORY) },
    head: {
      'my jobs/new.spark.yaml': manifest('new', 'spark.driver.memory: 2.5g'),
      'elsewhere.spark.yaml': manifest('x', BAD_MEMORY),
    },
  });
  const workspace = pull.checkout();
  const run = await pull.run({ inputs: { path: 'my jobs', 'sarif-file': 'out/spark.sarif' } }, workspace);
  expect(run.places).toEqual(['error invalid-value my jobs/new.spark.yaml:4']);
  const { results } = JSON.parse(readFileSync(join(workspace, 'out/spark.sarif'), 'utf8')).runs[0];
  expect(results.map(({ locations }) => locations[0].physicalLocation.artifactLocation.uri)).toEqual([
    'my%20jobs/new.spark.yaml',
    'my%20jobs/old.spark.yaml',
  ]);
  expect(git(workspace, 'status', '--porcelain')).toBe('?? out/');
});

test('the comment lists what is fixed, and what is only waived, excluded or lowered', async () => {
  const jobs = Object.fromEntries(['a', 'b', 'c'].map((name) => [`${name}.spark.yaml`, manifest(name, BAD_MEMORY)]));
  const pull = await openPullRequest({
    base: jobs,
    head: {
      'a.spark.yaml': manifest('a', 'spark.executor.memory: 2g'),
      'b.spark.yaml': manifest('b', `${BAD_MEMORY} # sparkgate-ignore invalid-value: ask @octocat`),
      'sparkgate.yml': 'exclude: [c.spark.yaml]\nrules: { hardcoded-master: notice }\n',
    },
  });
  const run = await pull.run();
  expect(run.report.base.fixed.map(({ file }) => file)).toEqual(['a.spark.yaml']);
  for (const text of [run.summary, pull.state.comments[0].body]) {
    expect(text).toMatch(/loosens the check[^]*waives invalid-value: ask `@octocat`[^]*excludes `c.spark.yaml`/);
    expect(text).toContain('lowers hardcoded-master from error to notice');
  }
});

test.each([
  [{ 'fail-on': 'warn' }, 'the input fail-on cannot be "warn"; did you mean warning?'],
  [{ comment: 'maybe' }, 'the input comment cannot be "maybe"; use one of true, false'],
  [{ path: 'missing' }, 'the input path names missing, which is not a directory of the workspace'],
  [{}, 'there are no files to check; run actions/checkout first'],
])('bad input %j stops with one sentence', async (inputs, message) => {
  const run = await runAction(await fakeGitHub(), makeDirectory(), { inputs });
  expect([run.status, run.stdout.trim(), run.stderr]).toEqual([2, `::error title=sparkgate::${message}`, '']);
  expect(run.summary).toContain('could not run');
});

test('a path that is a link out of the workspace is not followed', async () => {
  const workspace = makeDirectory();
  symlinkSync(makeDirectory(QUICKSTART), join(workspace, 'jobs'));
  const run = await runAction(await fakeGitHub(), workspace, { inputs: { path: 'jobs' } });
  expect([run.status, run.annotations[0].message]).toEqual([2, expect.stringContaining('leaves the workspace')]);
});

test('a repository with no jobs passes and says what was looked for', async () => {
  const run = await runAction(await fakeGitHub(), makeDirectory({ 'README.md': 'x' }));
  expect([run.status, run.outputs.jobs]).toEqual([0, '0']);
  expect(run.summary).toMatch(/No Spark jobs found[^]*Looked for: spark-submit/);
});
