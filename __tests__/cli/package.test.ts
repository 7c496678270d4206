import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT, runNode } from '../support/bundle';
import { makeDirectory } from '../support/repos';

test('installed from its package outside the checkout, the command does its main job', async () => {
  const home = makeDirectory({ 'package.json': '{}' });
  const npm = (...args) =>
    execFileSync('npm', [...args, '--silent', '--offline'], { cwd: home, encoding: 'utf8' }).trim();
  npm('install', `./${npm('pack', ROOT)}`);
  const { status, stdout } = await runNode(
    [join(home, 'node_modules/.bin/sparkgate'), 'check', join(ROOT, 'examples/quickstart'), '--format', 'json'],
    { cwd: home },
  );
  expect(
    JSON.parse(stdout)
      .findings.map(({ rule }) => rule)
      .sort(),
  ).toEqual(['hardcoded-master', 'speculation-with-external-writes']);
  expect(status).toBe(1);
});
