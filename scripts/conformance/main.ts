// Runs the conformance cases on real Spark with local masters, records what it did, and compares the bundle with that.
// Usage: npm run conformance -- [--only REGEX] [--cache DIR]. Needs Java 17, Python 3 and pip.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { readCases, RECORDED, type Case, type Recording } from './cases';
import { install, record } from './spark';

const { values: options } = parseArgs({
  options: {
    only: { type: 'string', default: '' },
    cache: { type: 'string', default: join(tmpdir(), 'sparkgate-spark') },
  },
});
const CLI = resolve(__dirname, '../..', process.env.SPARKGATE_DIST ?? 'dist', 'cli.js');

function inDirectory<Result>({ files }: Case, use: (directory: string) => Result): Result {
  const directory = mkdtempSync(join(tmpdir(), 'sparkgate-case-'));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    writeFileSync(join(directory, path), content, { mode: 0o755 });
  }
  try {
    return use(directory);
  } finally {
    rmSync(directory, { recursive: true });
  }
}

function differences(testCase: Case, { conf, refused }: Recording, directory: string): string[] {
  const args = [
    CLI,
    testCase.rule ? 'check' : 'explain',
    directory,
    '--format',
    'json',
    '--spark-version',
    testCase.spark,
  ];
  const report = JSON.parse(spawnSync(process.execPath, args, { encoding: 'utf8' }).stdout);
  if (testCase.rule) {
    const errors: string[] = report.findings
      .filter((each: { severity: string }) => each.severity === 'error')
      .map((each: { rule: string }) => each.rule);
    return errors.join() === (refused ? testCase.rule : '')
      ? []
      : [`Spark ${refused ? 'refuses' : 'accepts'} it; errors: ${errors.join() || 'none'}`];
  }
  if (!conf) return [`Spark refuses it: ${refused}`];
  const job = report.jobs.find(({ platform }: { platform: string }) => !['code', 'defaults'].includes(platform));
  return Object.entries(conf).flatMap(([key, value]) => {
    const stated = job?.conf[key] ? (job.conf[key].value ?? 'unknown') : null;
    return stated === value ? [] : [`${key} is ${value} in Spark, ${stated} in sparkgate`];
  });
}

const all = readCases();
const chosen = all.filter(({ id }) => new RegExp(options.only).test(id));
const installed = new Map(
  [...new Set(chosen.map(({ spark }) => spark))].map((version) => [version, install(options.cache, version)]),
);
const recorded: Record<string, Recording> = existsSync(RECORDED) ? JSON.parse(readFileSync(RECORDED, 'utf8')) : {};
let failed = 0;
for (const testCase of chosen) {
  const recording = inDirectory(testCase, (directory) => record(testCase, directory, installed.get(testCase.spark)!));
  recorded[testCase.id] = recording;
  writeFileSync(RECORDED, `${JSON.stringify(Object.fromEntries(all.map(({ id }) => [id, recorded[id]])), null, 2)}\n`);
  const found = inDirectory(testCase, (directory) => differences(testCase, recording, directory));
  if (found.length > 0) failed++;
  for (const difference of found) console.log(`${testCase.id}: ${difference}`);
}
console.log(`${chosen.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
