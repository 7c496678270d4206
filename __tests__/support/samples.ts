import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './bundle';

const directory = join(ROOT, 'examples/quickstart');

/** The files of examples/quickstart. */
export const QUICKSTART: Record<string, string> = Object.fromEntries(
  readdirSync(directory, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(directory, path)).isFile())
    .map((path) => [path.replaceAll('\\', '/'), readFileSync(join(directory, path), 'utf8')]),
);

export const DEFAULTS = 'conf/spark-defaults.conf';

/** The example before speculation was turned on. It still fixes a master in code. */
export const BEFORE_SPECULATION = {
  ...QUICKSTART,
  [DEFAULTS]: QUICKSTART[DEFAULTS].replace(/spark.speculation.*\n/, ''),
};

/** A job manifest whose settings start on line 4. */
export function manifest(name: string, ...settings: string[]) {
  return [
    `name: ${name}`,
    'master: yarn',
    settings.length ? 'conf:' : '',
    ...settings.map((line) => `  ${line}`),
    '',
  ].join('\n');
}

/** Spark refuses this size; the safe edit is 1536m. */
export const BAD_MEMORY = 'spark.executor.memory: 1.5g';

export function numbered(count: number, make: (index: number) => [path: string, content: string]) {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => make(index)));
}
