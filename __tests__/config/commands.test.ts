import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { sparkgate } from '../support/bundle';
import { assessFiles } from '../support/gate';
import { makeDirectory } from '../support/repos';

test('init writes a workflow and a configuration whose hints work, and then keeps them', async () => {
  const root = makeDirectory();
  expect((await sparkgate(['init', root])).stdout).toContain(
    'Wrote .github/workflows/sparkgate.yml.\nWrote sparkgate.yml.',
  );
  expect((await sparkgate(['check', root])).status).toBe(0);
  const uncommented = readFileSync(join(root, 'sparkgate.yml'), 'utf8').replaceAll('  # ', '  ');
  expect((await assessFiles({ 'sparkgate.yml': uncommented })).config.facts.clusters.size).toBe(1);
  expect((await sparkgate(['init', root])).stdout).not.toContain('Wrote');
});

test('init adds no second workflow or configuration', async () => {
  const root = makeDirectory({
    '.github/sparkgate.yml': '',
    '.github/workflows/ci.yml': '- uses: sparkgate/sparkgate@v0',
  });
  expect((await sparkgate(['init', root])).stdout).toMatch(
    /^Kept .github\/workflows\/ci.yml.*\nKept .github\/sparkgate.yml/,
  );
});

test('init does not write through a link', async () => {
  const [root, outside] = [makeDirectory(), makeDirectory()];
  symlinkSync(outside, join(root, '.github'), 'junction');
  expect(await sparkgate(['init', root])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a link leaves the repository'),
  });
  expect(readdirSync(outside)).toEqual([]);
});

test.each([
  ['3', '16', '120', '--memory must be a size with a unit'],
  ['0', '16', '120g', '--nodes must be a whole number'],
  ['1', '2', '120g', 'this cluster is too small'],
])('size refuses %s nodes of %s cores and %s', async (nodes, cores, memory, message) => {
  const run = await sparkgate(['size', '--nodes', nodes, '--cores', cores, '--memory', memory]);
  expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('a mistake in the configuration is one line on standard error, with status 2', async () => {
  expect(await sparkgate(['check', makeDirectory({ 'sparkgate.yml': '\nwaiver: []' })])).toEqual({
    status: 2,
    stdout: '',
    stderr: 'sparkgate.yml:2: the configuration has no key waiver; did you mean waivers?\n',
  });
});
