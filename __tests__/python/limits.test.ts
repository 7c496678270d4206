import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { observe, outputs } from './observe';

const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

test.each([
  ['an endless loop', 'x = 0\nwhile True:\n  x += 1'],
  ['endless recursion', 'def f(n):\n  return f(n + 1) + f(n + 2)\nx = f(0)'],
  ['nested long loops', 'x = 0\nfor a in range(900):\n  for b in range(900):\n    x += 1'],
  ['text that doubles', `x = "ab"\n${times(60, () => 'x = x + x')}`],
  ['a list that doubles', `x = [1]\n${times(60, () => 'x = x + x')}\nx = len(x)`],
  ['a list nested in itself', `x = []\n${times(60, () => 'x = [x, x]')}\nx = str(x)[-40:]`],
  ['many undecided branches', `x = 0\n${times(80, (index) => `if u(${index}):\n  x = x * 2 + ${index}`)}`],
  ['a very long expression', `x = 1${' + 1'.repeat(5_000)}`],
])('%s gives unknown, and the code after it is still read', async (_, code) => {
  expect(await outputs(`def after():\n  return "read"\n${code}\nout(x, after())`)).toEqual(['<?>', 'read']);
});

test('thousands of constants made by calls are all read', async () => {
  const code = `def make(n):\n  return n\n${times(4_000, (index) => `c${index} = make(${index})`)}\nout(c3999)`;
  expect(await outputs(code)).toEqual(['3999']);
});

test('modules that import each other load once', async () => {
  const files = { 'a.py': 'import b\nout("a")', 'b.py': 'import a\nout("b")' };
  expect(await outputs('import a', { files })).toEqual(['b', 'a']);
});

test('damaged programs never crash the interpreter', async () => {
  const sources = ['language.py', 'library.py'].map((name) => readFileSync(join(__dirname, 'fixtures', name), 'utf8'));
  const edits = fc.array(
    fc.tuple(fc.nat(), fc.constantFrom('', 'u()', 'None', '[]', '{}', '(', ':', '"', '*', '-1', '\n')),
    { maxLength: 25 },
  );
  const damage = (source, changes) => {
    const tokens = source.match(/"[^"\n]*"|\w+|\s+|./g);
    for (const [place, token] of changes) tokens[place % tokens.length] = token;
    return tokens.join('');
  };
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...sources), edits, async (source, changes) => {
      await expect(observe(damage(source, changes), { entry: { callsUnused: true } })).resolves.toHaveProperty('seen');
    }),
    { seed: 4, numRuns: Number(process.env.FUZZ_RUNS ?? 40) },
  );
}, 600_000);

test('what undecided branches may give includes what each way through them gives', async () => {
  const { statement } = fc.letrec((tie) => ({
    body: fc
      .array(tie('statement'), { minLength: 1, maxLength: 3 })
      .map((lines) => lines.join('\n').replace(/^/gm, ' ')),
    statement: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(
        'd["k"] = "a"',
        'd["k"] = "b"',
        'd.pop("k", 0)',
        'd["j"] = d.get("k", "c")',
        'return',
        'raise KeyError()',
      ),
      fc.tuple(fc.nat(1), tie('body'), tie('body')).map(([n, a, b]) => `if c${n}:\n${a}\nelse:\n${b}`),
      fc
        .tuple(fc.nat(1), tie('body'), fc.constantFrom('break', 'continue'))
        .map(([n, a, jump]) => `for i in "xy":\n if c${n}:\n  ${jump}\n${a}`),
      fc
        .tuple(tie('body'), fc.constantFrom('except KeyError', 'finally'), tie('body'))
        .map(([a, clause, b]) => `try:\n${a}\n${clause}:\n${b}`),
    ),
  }));
  const run = (lines, flags) =>
    outputs(
      `c0, c1 = ${flags}\nd = {}\ndef f():\n${lines.join('\n').replace(/^/gm, ' ')}\ntry:\n f()\nexcept KeyError:\n pass\nout(d.get("k"), d.get("j"))`,
    );
  await fc.assert(
    fc.asyncProperty(fc.array(statement, { minLength: 1, maxLength: 3 }), async (lines) => {
      const possible = (await run(lines, 'u, v')).map((options) => options.split('|'));
      for (const flags of ['0, 0', '0, 1', '1, 0', '1, 1']) {
        expect(possible).toEqual((await run(lines, flags)).map((actual) => expect.arrayContaining([actual])));
      }
    }),
    { seed: 4, numRuns: Number(process.env.FUZZ_RUNS ?? 40) },
  );
}, 600_000);
