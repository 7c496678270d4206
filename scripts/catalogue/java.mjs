import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const HERE = dirname(fileURLToPath(import.meta.url));
const OPTIONS = [
  '-XX:TieredStopAtLevel=1',
  '-XX:-StackTraceInThrowable',
  '--add-opens=java.base/sun.nio.ch=ALL-UNNAMED',
  '--add-opens=java.base/java.nio=ALL-UNNAMED',
];
const compiled = new Set();

/** Runs one of this folder's Java programs, with a release's jars if they are given. */
export function runJava(main, args, cache, jars) {
  const classes = join(cache, 'classes');
  if (!compiled.has(classes)) {
    const sources = readdirSync(HERE).filter((name) => name.endsWith('.java'));
    execFileSync('javac', ['-d', classes, ...sources], { cwd: HERE, stdio: 'inherit' });
    compiled.add(classes);
  }
  const classPath = [classes, ...(jars ? [join(jars, '*')] : [])].join(delimiter);
  execFileSync('java', [...OPTIONS, '-cp', classPath, main, ...args], {
    stdio: 'inherit',
    env: { ...process.env, SPARK_LOCAL_IP: '127.0.0.1' },
  });
}
