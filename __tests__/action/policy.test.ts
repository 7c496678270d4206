import { commit, git } from '../support/git';
import { openPullRequest } from '../support/runner';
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
