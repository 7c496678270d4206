// The output in the README, docs/cli.md and docs/action.md is real. UPDATE_DOCS=1 rewrites it.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, sparkgate } from '../support/bundle';
import { change, makeRepository } from '../support/git';
import { ACTION, openPullRequest } from '../support/runner';
import { BEFORE_SPECULATION, DEFAULTS, QUICKSTART } from '../support/samples';

const MORE_MEMORY = { [DEFAULTS]: QUICKSTART[DEFAULTS].replace('4g', '6g') };

/** Prettier pads tables. */
const layoutFree = (text: string) =>
  text.replace(/^(> )?\|.*/gm, (row) => row.replace(/ +/g, '').replace(/-{3,}/g, '---'));

async function expectCurrent(page: string, block: RegExp, fill: (name: string) => Promise<string> | string) {
  const path = join(ROOT, page);
  const written = readFileSync(path, 'utf8');
  const fills = await Promise.all([...written.matchAll(block)].map(([, , name]) => fill(name)));
  expect(fills.length).toBeGreaterThan(0);
  const current = written.replace(block, (_, start, _name, end) => start + fills.shift() + end);
  if (process.env.UPDATE_DOCS) writeFileSync(path, current);
  else expect(layoutFree(written)).toBe(layoutFree(current));
}

test("the command line's page shows what each command prints", async () => {
  const [example, edited] = [makeRepository(QUICKSTART), makeRepository(QUICKSTART)];
  change(edited, MORE_MEMORY);
  await expectCurrent('docs/cli.md', /(^\$ sparkgate (.*)\n)[^]*?(^```)/gm, async (line) => {
    const { stdout, stderr } = await sparkgate(line.split(' '), { cwd: line.startsWith('diff') ? edited : example });
    return stdout + stderr;
  });
});

test('the README shows what its commands print, and counts the rules', async () => {
  await expectCurrent(
    'README.md',
    /(^\$ sparkgate (.*)\n)[^]*?(^```)/gm,
    async (line) => (await sparkgate(line.split(' '))).stdout,
  );
  const readme = readFileSync(join(ROOT, 'README.md'), 'utf8');
  const first = await sparkgate(/^node dist\/cli.js (.*)/m.exec(readme)[1].split(' '));
  expect([first.status, first.stdout]).toEqual([0, expect.stringContaining('2 errors')]);
  expect(readme).toContain(`${readdirSync(join(ROOT, 'policies')).length} built-in rules`);
});

test("the Action's page shows a real comment, and the inputs and outputs of action.yml", async () => {
  const pull = await openPullRequest({ base: BEFORE_SPECULATION, head: MORE_MEMORY });
  await pull.run();
  const comment = pull.state.comments[0].body
    .replace(/^<!--.*\n/, '')
    .replace(/\[([^\]]+)\]\(https:\/\/github.example[^)]+\)/g, '$1');
  const inputs = Object.entries(ACTION.inputs).map(
    ([name, input]) => `| \`${name}\` | ${input.default ? `\`${input.default}\`` : ''} | ${input.description} |`,
  );
  const outputs = Object.entries(ACTION.outputs).map(([name, { description }]) => `| \`${name}\` | ${description} |`);
  const blocks = {
    comment: comment.trimEnd().replace(/^/gm, '> ').replace(/ $/gm, ''),
    inputs: ['| Input | Default | Meaning |', '|---|---|---|', ...inputs].join('\n'),
    outputs: ['| Output | Meaning |', '|---|---|', ...outputs].join('\n'),
  };
  for (const page of ['docs/action.md', 'README.md']) {
    await expectCurrent(
      page,
      /(^<!-- generated: (\w+) -->\n)[^]*?(^<!-- end -->)/gm,
      (name) => `\n${blocks[name]}\n\n`,
    );
  }
});

test('action.yml declares exactly the inputs that are read and the outputs that are written', async () => {
  const source = readFileSync(join(ROOT, 'src/action/inputs.ts'), 'utf8');
  const read = [...source.matchAll(/(?:text|isOn)\('([\w-]+)'/g)].map(([, name]) => name);
  const pull = await openPullRequest({ base: {}, head: { 'README.md': '' } });
  expect(read).toEqual(Object.keys(ACTION.inputs));
  expect(Object.keys((await pull.run()).outputs)).toEqual(Object.keys(ACTION.outputs));
  expect(ACTION.runs).toEqual({ using: 'node24', main: 'dist/index.js' });
});
