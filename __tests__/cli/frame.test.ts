import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { version } from '../../package.json';
import { DIST, sparkgate } from '../support/bundle';
import { makeDirectory } from '../support/repos';
import { BAD_MEMORY, manifest, numbered } from '../support/samples';

test.each([
  ['chek', 'sparkgate has no command "chek"; did you mean check?'],
  ['check --fromat json', 'check has no option --fromat; did you mean --format?'],
  ['check -format json', 'check has no option -format; did you mean --format?'],
  ['check --zzz', 'check has no option --zzz; see sparkgate check --help'],
  ['check --format sarrif', '--format cannot be "sarrif"; did you mean sarif?'],
  ['check --fail-on all', '--fail-on cannot be "all"; use one of error, warning, notice, never'],
  ['check --base --fix', '--base needs a value (REV)'],
  ['check --fix=yes', '--fix takes no value'],
  ['check a b', 'check takes only [DIR], so "b" is not understood'],
  ['check missing', 'missing is not a directory'],
  ['check --output README.md/report', 'README.md/report cannot be written (EEXIST)'],
  ['diff', 'diff needs --base REV'],
])('sparkgate %s exits 2 with one sentence', async (line, sentence) => {
  const cwd = makeDirectory({ 'README.md': '' });
  expect(await sparkgate(line.split(' '), { cwd })).toEqual({ status: 2, stdout: '', stderr: `${sentence}\n` });
});

test('prints its version', async () => {
  expect(await sparkgate(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

test('a reader that leaves early causes no noise, and the verdict stands', async () => {
  const directory = makeDirectory(numbered(400, (index) => [`${index}.spark.yaml`, manifest('a', BAD_MEMORY)]));
  const child = spawn(process.execPath, [join(DIST, 'cli.js'), 'check', directory]);
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  expect([status, stderr]).toEqual([1, '']);
});

test.each([
  [{}, false],
  [{ FORCE_COLOR: '1' }, true],
  [{ FORCE_COLOR: '1', NO_COLOR: '1' }, false],
])('in a pipe with %j, colour is %s', async (env, isColoured) => {
  const { stdout } = await sparkgate(['check', makeDirectory({ 'a.spark.yaml': manifest('a', BAD_MEMORY) })], { env });
  expect([stdout.includes('invalid-value'), stdout.includes('\x1b[')]).toEqual([true, isColoured]);
});
