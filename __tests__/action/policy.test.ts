import { commitId, fakeOrganisation } from '../support/fake-organisation';
import { commit, git } from '../support/git';
import { makeDirectory } from '../support/repos';
import { openPullRequest, runAction } from '../support/runner';
import { BAD_MEMORY, manifest } from '../support/samples';

const LOCK = 'locked: [invalid-value]\n';
const WEAK = 'rules: { invalid-value: off }\n';
const job = { 'jobs/a.spark.yaml': manifest('a', BAD_MEMORY) };
const FINDING = 'error invalid-value jobs/a.spark.yaml:4';

test.each(['.', 'jobs'])('a policy in the repository is read from the base, with the path %s', async (path) => {
  const pull = await openPullRequest({
    base: { 'org.yml': LOCK, 'jobs/README.md': 'x' },
    head: { ...job, 'org.yml': WEAK },
  });
  const run = await pull.run({ inputs: { path, policy: 'org.yml' } });
  expect([run.status, run.places]).toEqual([1, [FINDING]]);
});

test('a policy that only the pull request has is refused', async () => {
  const pull = await openPullRequest({ base: job, head: { 'org.yml': WEAK } });
  const run = await pull.run({ inputs: { policy: 'org.yml' } });
  expect(run.status).toBe(2);
  expect(run.annotations[0].message).toContain("never read from the pull request's own files");
});

test('aiming at another branch does not choose the policy', async () => {
  const pull = await openPullRequest({ base: { 'org.yml': WEAK }, head: job });
  git(pull.origin, 'checkout', '--quiet', 'main');
  commit(pull.origin, { 'org.yml': LOCK });
  const run = await pull.run({ inputs: { policy: 'org.yml' }, payload: pull.payload('sandbox') });
  expect([run.status, run.places]).toEqual([1, [FINDING]]);
});

test('a private central policy needs policy-token; the summary names its commit and the launchers among tests', async () => {
  const policy = { files: { 'org.yml': LOCK } };
  const github = await fakeOrganisation({ policy }, { token: 'reader' });
  const workspace = makeDirectory({ ...job, 'sparkgate.yml': WEAK, 'tests/run.sh': 'spark-submit etl.py\n' });
  const inputs = { policy: 'acme/policy/org.yml@main' };
  const refused = await runAction(github, workspace, { inputs });
  expect([refused.status, refused.annotations[0].message]).toEqual([2, expect.stringContaining('GitHub answered 404')]);
  const run = await runAction(github, workspace, { inputs: { ...inputs, 'policy-token': 'reader' } });
  expect(run.places).toContain(FINDING);
  expect(run.summary).toContain(`Policy \`acme/policy/org.yml@main\` at \`${commitId(policy)}\``);
  expect(run.summary).toMatch(/Launchers that were skipped\n\n- `tests\/run.sh:1`/);
});
