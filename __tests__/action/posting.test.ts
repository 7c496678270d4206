import { REPO } from '../support/fake-pull-request';
import { openPullRequest, TOKEN, type Scenario } from '../support/runner';
import { BAD_MEMORY, manifest, numbered } from '../support/samples';

const COMMENTS = `${REPO}/issues/{number}/comments`;
const REVIEWS = `POST ${REPO}/pulls/{number}/reviews`;
const FINDING = 'error invalid-value a.spark.yaml:4';
const open = (scenario: Partial<Scenario> = {}) =>
  openPullRequest({ base: { 'README.md': 'x' }, head: { 'a.spark.yaml': manifest('a', BAD_MEMORY) }, ...scenario });

describe('the comment', () => {
  test("is found past the first page, and never confused with someone else's copy", async () => {
    const pull = await open();
    pull.state.login = 'deploy-bot';
    await pull.run();
    const [ours] = pull.state.comments;
    const copy = { id: 1, user: { login: 'someone' }, body: ours.body };
    const chatter = Array.from({ length: 230 }, (_, index) => ({
      id: index + 2,
      user: { login: 'someone' },
      body: 'x',
    }));
    pull.state.comments.unshift({ ...copy }, ...chatter);
    pull.push({ 'a.spark.yaml': manifest('a') });
    await pull.run();
    expect(pull.state.comments).toHaveLength(232);
    expect(pull.state.comments[0]).toEqual(copy);
    expect(ours.body).toContain('No new findings');
  });

  test('is left alone by a run whose commit is no longer the head', async () => {
    const pull = await open();
    pull.api.on(`GET ${REPO}/pulls/{number}`, () => ({ body: { head: { sha: '2'.repeat(40) } } }));
    const run = await pull.run();
    expect([run.status, pull.state.comments, pull.state.reviewComments]).toEqual([1, [], []]);
    expect(run.summary).toContain('The comment was not posted: the pull request has a newer commit.');
  });
});

describe('suggestions', () => {
  test('replace the whole line, go only on lines of the diff, and are never posted twice', async () => {
    const far = ['spark.driver.memory: 2.5g', ...[1, 2, 3, 4].map((index) => `spark.hadoop.k${index}: v`)];
    const pull = await open({
      base: { 'a.spark.yaml': manifest('a', ...far) },
      head: { 'a.spark.yaml': manifest('a', ...far, `${BAD_MEMORY} # \`\`\`big\`\`\``) },
    });
    const run = await pull.run({ inputs: { 'only-new': 'false' } });
    expect(pull.state.reviewComments).toMatchObject([{ path: 'a.spark.yaml', line: 9, side: 'RIGHT' }]);
    expect(pull.state.reviewComments[0].body).toContain(
      '````suggestion\n  spark.executor.memory: 1536m # ```big```\n````',
    );
    expect(run.stdout).toContain('1 edit lies outside the diff');
    pull.push({ 'a.spark.yaml': manifest('a', ...far, 'spark.hadoop.k5: v', `${BAD_MEMORY} # \`\`\`big\`\`\``) });
    await pull.run();
    expect(pull.api.received(REVIEWS)).toHaveLength(1);
  });
});

describe('a fault never changes the verdict', () => {
  const forbidden = { status: 403, body: { message: 'Resource not accessible by integration' } };

  test.each([
    ['a read-only token', false, 'It needs the permission `pull-requests: write`.'],
    ['a fork', true, 'A pull request from a fork gets a read-only token.'],
  ])('%s leaves annotations and a summary that says what was not posted', async (_, fork, advice) => {
    const pull = await open({ fork });
    pull.api.fail('POST /repos/{+path}', forbidden);
    const run = await pull.run({ inputs: { 'check-run': 'true' } });
    expect([run.status, run.places]).toEqual([1, [FINDING]]);
    expect(run.summary).toMatch(
      /The comment was not posted: GitHub answered 403[^]*Suggested changes were not[^]*The check run was not/,
    );
    expect(run.summary).toContain(advice);
    expect(pull.api.received(`POST ${COMMENTS}`)).toHaveLength(1);
  });

  test('a refused review leaves the comment, and a passing run still passes', async () => {
    const pull = await open();
    pull.api.fail(REVIEWS, { status: 422, body: { message: 'Line could not be resolved' } });
    const run = await pull.run({ inputs: { 'fail-on': 'never' } });
    expect([run.status, pull.state.comments.length]).toEqual([0, 1]);
    expect(run.summary).toContain('Suggested changes were not posted: GitHub answered 422');
  });

  test('rate limits are waited out, and a write that failed after it was made is not made again', async () => {
    const pull = await open();
    pull.api.fail(`GET ${COMMENTS}`, { status: 429, headers: { 'retry-after': '0' } }, 1);
    pull.api.fail(`POST ${COMMENTS}`, { status: 502, afterWork: true }, 1);
    pull.api.fail(REVIEWS, { drop: true, afterWork: true }, 1);
    pull.api.fail(REVIEWS, { status: 500 }, 1);
    const run = await pull.run();
    expect([run.status, pull.state.comments.length, pull.state.reviewComments.length]).toEqual([1, 1, 1]);
    expect(run.summary).not.toContain('not posted');
  });

  test('an API that is down, or limited for an hour, is given up on', async () => {
    const pull = await open();
    pull.api.fail(`GET ${COMMENTS}`, { status: 503, body: '<html>' });
    pull.api.fail(`GET ${REPO}/pulls/{number}/files`, { status: 429, headers: { 'retry-after': '3600' } });
    const run = await pull.run();
    expect([run.status, run.places, pull.api.requests.length]).toEqual([1, [FINDING], 4]);
    expect(run.summary).toMatch(/comment was not posted: GitHub answered 503[^]*not posted: GitHub answered 429/);
  });
});

test('on GitHub Enterprise Server, every request goes to its addresses with the token', async () => {
  const pull = await open({ enterprise: true });
  await pull.run();
  await pull.run();
  expect(pull.state.comments).toHaveLength(1);
  expect(pull.state.comments[0].body).toContain('(https://github.example/acme/data/actions/runs/42)');
  expect(pull.api.received('POST /graphql')).toHaveLength(1);
  expect(pull.api.received('{method} /outside-the-api')).toEqual([]);
  expect(new Set(pull.api.requests.map(({ headers }) => headers.authorization))).toEqual(new Set([`Bearer ${TOKEN}`]));
});

test('a check run carries what the step cannot annotate, none twice, even after a failed batch', async () => {
  const head = numbered(125, (index) => [`j${index}.spark.yaml`, manifest(`j${index}`, BAD_MEMORY)]);
  const pull = await open({ head: { ...head, 'a.spark.yaml': manifest('a', 'spark.executor.memroy: 2g') } });
  pull.api.fail(`PATCH ${REPO}/check-runs/{id}`, { status: 502, afterWork: true }, 1);
  const run = await pull.run({ inputs: { 'check-run': 'true', suggestions: 'false' } });
  expect(run.annotations.map(({ level }) => level)).toEqual([...Array(10).fill('error'), 'warning']);
  const [checkRun] = pull.state.checkRuns;
  expect(checkRun).toMatchObject({ head_sha: pull.state.head, conclusion: 'failure' });
  expect(checkRun.annotations[0]).toMatchObject({ annotation_level: 'failure', start_line: 4, end_line: 4 });
  const files = [
    ...run.annotations.slice(0, 10).map(({ file }) => file),
    ...checkRun.annotations.map(({ path }) => path),
  ];
  expect(files).toEqual(Object.keys(head).sort());
  for (const file of files) expect(run.summary).toContain(`\`${file}:4\``);
});

test('a report too large for GitHub is cut to fit, and says so', async () => {
  const folder = `${'長'.repeat(70)}/${'い'.repeat(70)}`;
  const pull = await open({
    head: numbered(600, (index) => [
      `${folder}/${index}.spark.yaml`,
      manifest(`j${index}`, `spark.driver.memory: ${index}.1g`),
    ]),
  });
  pull.api.on(`POST ${COMMENTS}`, ({ body }) => (body.body.length > 5000 ? { status: 422 } : undefined));
  const run = await pull.run({ inputs: { suggestions: 'false' } });
  expect(Buffer.byteLength(run.summary)).toBeLessThan(1024 * 1024);
  expect(run.summary).toMatch(/600 new errors[^]*…and \d+ more findings[^]*Lists were cut to fit/);
  expect(pull.state.comments[0].body).toMatch(/600 new errors[^]*…and \d+ more findings[^]*Full report/);
  expect(run.report.findings).toHaveLength(600);
});

test("secrets are masked and users' text stays text, in the log and in everything posted", async () => {
  const secrets = ['Zq8vLm2Xw9Kd', 'Tr4nHb7Ys1Pc'];
  const job = (password: string, memory: string) =>
    `name: "@team <b>|##[error]x"\nmaster: yarn\nconf: { spark.ssl.keyPassword: ${password}, spark.executor.memory: ${memory},\n  spark.hadoop.note: "${memory}\\n::error::forged \\e[2J" }\n`;
  const pull = await open({
    base: { 'a.spark.yaml': job(secrets[0], '1g') },
    head: { 'a.spark.yaml': job(secrets[1], '1.5g') },
  });
  const run = await pull.run({ inputs: { 'check-run': 'true' } });
  expect(run.places).toEqual(['error plaintext-secret a.spark.yaml:3', 'error invalid-value a.spark.yaml:3']);
  const everything = JSON.stringify([run, pull.api.requests.map(({ body }) => body)]);
  for (const secret of secrets) expect(everything).not.toContain(secret);
  expect(pull.state.reviewComments).toEqual([]);
  for (const raw of ['##[', '\x1b']) expect(run.stdout).not.toContain(raw);
  expect(pull.state.comments[0].body).not.toMatch(/@team|<b>/);
});
