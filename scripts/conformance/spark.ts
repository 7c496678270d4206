import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { parseLines } from 'dot-properties';
import type { Case, Recording } from './cases';

/** Installs one release from PyPI with the probe compiled against it, unless it is there. Gives its folder. */
export function install(cache: string, version: string): string {
  const folder = join(cache, `pyspark-${version}`);
  if (!existsSync(join(folder, 'pyspark'))) {
    execFileSync('python3', ['-m', 'pip', 'install', '--quiet', '--target', folder, `pyspark==${version}`], {
      stdio: 'inherit',
    });
  }
  execFileSync('javac', [
    '-proc:none',
    '-cp',
    jarsOf(folder),
    '-d',
    join(folder, 'probe'),
    join(__dirname, 'Probe.java'),
  ]);
  return folder;
}

function jarsOf(folder: string): string {
  return join(folder, 'pyspark/jars/*');
}

/** Runs a case's launcher, in a directory that holds its files, on real Spark. */
export function record(testCase: Case, directory: string, spark: string): Recording {
  compile(directory, spark);
  const output = join(directory, 'probe.properties');
  const quickStart = '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xshare:auto -Dspark.ui.enabled=false';
  const { status, stdout, stderr } = spawnSync('bash', ['run.sh'], {
    cwd: directory,
    encoding: 'utf8',
    timeout: 300_000,
    env: {
      PATH: [join(spark, 'pyspark/bin'), process.env.PATH].join(delimiter),
      HOME: process.env.HOME,
      PYTHONPATH: spark,
      SPARK_HOME: join(spark, 'pyspark'),
      SPARK_LOCAL_IP: '127.0.0.1',
      SPARK_DIST_CLASSPATH: join(spark, 'probe'),
      JAVA_TOOL_OPTIONS: `${quickStart} -Dspark.extraListeners=Probe`,
      PROBE_OUTPUT: output,
    },
  });
  if (status !== 0) return { refused: firstError(stdout + stderr, directory) };
  const pairs = parseLines(readFileSync(output, 'latin1')).filter((line) => Array.isArray(line));
  const facts = new Map(pairs.map(([key, value]) => [key!, value!]));
  return { conf: Object.fromEntries(testCase.keys.map((key) => [key, inEffect(key, facts) ?? null])) };
}

function compile(directory: string, spark: string): void {
  const sources = readdirSync(directory).filter((name) => /\.(java|scala)$/.test(name));
  if (sources.length === 0) return;
  mkdirSync(join(directory, 'classes'));
  const run = (program: string, ...args: string[]): void => void execFileSync(program, args, { cwd: directory });
  if (sources[0]!.endsWith('.java')) run('javac', '-proc:none', '-cp', jarsOf(spark), '-d', 'classes', ...sources);
  else
    run(
      'java',
      '-XX:TieredStopAtLevel=1',
      '-cp',
      jarsOf(spark),
      'scala.tools.nsc.Main',
      '-usejavacp',
      '-nowarn',
      '-d',
      'classes',
      ...sources,
    );
  run('jar', 'cf', 'app.jar', '-C', 'classes', '.');
}

function firstError(output: string, directory: string): string {
  const line = output
    .split('\n')
    .find(
      (each) =>
        /(Exception|Error)\b.*: |^Error|Invalid|Too small|Initial heap|Not allowed/.test(each) &&
        !/Py4JJavaError|\bWARN\b/.test(each),
    );
  return (line ?? 'a non-zero exit status').replaceAll(directory, '.').trim().slice(0, 200);
}

/** What spark-submit fills in when nobody sets a key. No case sets these values itself. */
const UNSET: Record<string, RegExp> = {
  'spark.master': /^local\[\*\]$/,
  'spark.app.name': /^(app\.py|Main|pyspark-shell)$/,
  'spark.driver.memory': /^1g$/,
};

/** The value that Spark acted on, which is not always the one that it reports. */
function inEffect(key: string, facts: ReadonlyMap<string, string>): string | undefined {
  const isSessionKey = /^spark\.(sql|acme)\./.test(key) && facts.has('jvm:hasSession');
  const jvmArguments = facts.get('jvm:arguments')!.split('\n');
  let value = facts.get(`${isSessionKey ? 'session' : 'context'}:${key}`);
  if (key === 'spark.driver.memory') value = jvmArguments.findLast((word) => word.startsWith('-Xmx'))?.slice(4);
  if (key === 'spark.driver.extraJavaOptions') {
    // Spark puts options of its own in front of the job's.
    const own = value?.split(' ').filter((word) => word.startsWith('-Dacme'));
    value = own?.length && own.every((word) => jvmArguments.includes(word)) ? own.join(' ') : undefined;
  }
  if (key === 'spark.driver.extraClassPath' && value && !facts.get('jvm:classPath')!.includes(value)) return undefined;
  return value !== undefined && UNSET[key]?.test(value) ? undefined : value;
}
