import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { REPO } from '../support/fake-pull-request';
import { commit, git } from '../support/git';
import { openPullRequest } from '../support/runner';
import { BAD_MEMORY, manifest } from '../support/samples';

const OLD = 'error invalid-value old.spark.yaml:4';
const NEW = 'error invalid-value new.spark.yaml:4';
const scenario = {
  base: { 'old.spark.yaml': manifest('old', BAD_MEMORY) },
  head: { 'new.spark.yaml': manifest('new', BAD_MEMORY) },
};

describe('with one old and one new error', () => {
  let pull: Awaited<ReturnType<typeof openPullRequest>>;
  beforeAll(async () => {
    pull = await openPullRequest({ ...scenario, later: { 'README.md': 'x' } });
  });
  const quiet = { comment: 'false', suggestions: 'false' };
  const unreachable = (workspace: string) => {
    git(workspace, 'remote', 'set-url', 'origin', join(workspace, 'gone'));
    return workspace;
  };

  test('a push is compared with the commit before it, and calls no API', async () => {
    const run = await pull.run({ event: 'push', payload: { before: pull.state.base } }, pull.checkout('feature'));
    expect([run.status, run.places, pull.api.requests]).toEqual([1, [NEW], []]);
  });

  test("a merge queue's group is compared with its base", async () => {
    const payload = { merge_group: { base_sha: git(pull.origin, 'rev-parse', 'main'), base_ref: 'refs/heads/main' } };
    const run = await pull.run({ event: 'merge_group', payload });
    expect([run.status, run.places, pull.api.requests]).toEqual([1, [NEW], []]);
  });

  test.each([
    ['a new branch', '0'.repeat(40), 'this push has no earlier commit'],
    ['a force push', '1'.repeat(40), 'the base cannot be had'],
  ])('%s reports everything and says so', async (_, before, reason) => {
    const run = await pull.run({ event: 'push', payload: { before } });
    expect(run.places).toEqual([NEW, OLD]);
    expect(run.summary).toContain(`Every finding is reported, because ${reason}`);
  });

  test('a pull request whose base cannot be fetched reports everything and says so', async () => {
    const run = await pull.run({ inputs: quiet }, unreachable(pull.checkout()));
    expect([run.status, run.places]).toEqual([1, [NEW, OLD]]);
    expect(run.stdout).toContain('Every finding is reported, because the base cannot be had');
  });

  test('a checkout of the head is compared with the merge base', async () => {
    const run = await pull.run({ inputs: quiet }, pull.checkout('feature'));
    expect([run.places, run.report.base.commit]).toEqual([[NEW], pull.state.base]);
    expect(pull.api.received(`GET ${REPO}/compare/{range}`)).toHaveLength(1);
  });

  test('a commit that an earlier step made on the merge keeps its base', async () => {
    const workspace = pull.checkout();
    commit(workspace, { 'generated.txt': 'x' });
    const run = await pull.run({ inputs: quiet }, workspace);
    expect([run.places, run.report.base.commit]).toEqual([[NEW], git(pull.origin, 'rev-parse', 'main')]);
  });

  describe('pull_request_target, whose checkout is the base branch', () => {
    const target = () => ({ event: 'pull_request_target', sha: git(pull.origin, 'rev-parse', 'main') });

    test("judges the pull request's merge without checking it out", async () => {
      const workspace = pull.checkout('main');
      const run = await pull.run(target(), workspace);
      expect([run.status, run.places, pull.state.comments.length]).toEqual([1, [NEW], 1]);
      expect([git(workspace, 'rev-parse', 'HEAD'), git(workspace, 'status', '--porcelain')]).toEqual([
        target().sha,
        '',
      ]);
    });

    test('judges the head when the merge is out of date', async () => {
      const stale = await openPullRequest({ ...scenario, head: { 'README.md': 'x' } });
      const oldMerge = git(stale.origin, 'rev-parse', 'refs/pull/7/merge');
      stale.push(scenario.head);
      git(stale.origin, 'update-ref', 'refs/pull/7/merge', oldMerge);
      const run = await stale.run({ event: 'pull_request_target', inputs: quiet }, stale.checkout('main'));
      expect([run.status, run.places]).toEqual([1, [NEW]]);
    });

    test.each([
      ['the code cannot be fetched', unreachable],
      ['the workspace is no git checkout', (workspace: string) => rmSync(join(workspace, '.git'), { recursive: true })],
    ])('does not pass when %s', async (_, spoil) => {
      const workspace = pull.checkout('main');
      spoil(workspace);
      const run = await pull.run({ ...target(), inputs: { 'fail-on': 'never' } }, workspace);
      expect(run.status).toBe(2);
      expect(run.annotations[0].message).toMatch(
        /^nothing was checked: the pull request's commit \w{7} is not checked out/,
      );
    });
  });
});
