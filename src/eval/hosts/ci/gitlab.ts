import { join, known } from '../../../values/text';
import { entriesOf, get, itemsOf } from '../../../values/tree';
import { checkoutPath, type Value } from '../../../values/value';
import type { Command, Source, Variable } from '../../evidence';
import type { Scan } from '../../scan';
import { runShell } from '../../shell/run';
import { interpolate } from '../interpolate';
import { shellHint } from '../scripts';
import { documentsOf } from '../yaml-file';

const MOST_PARENTS = 20;
const DEEPEST_REFERENCE = 5;

/** The scripts of GitLab CI jobs. */
export const gitlabCommands: Source = function* (scan) {
  const files = scan.repo
    .withExtension('yml', 'yaml')
    .filter((path) => /\.gitlab-ci\.ya?ml$|^\.gitlab\/ci\//.test(path));
  for (const source of scan.candidates(files, shellHint(scan.repo))) {
    const pipeline = documentsOf(source).at(-1);
    const jobs = entriesOf(pipeline).filter(({ key }) => !/^(\.|(default|variables|workflow|include)$)/.test(key));
    for (const { key } of jobs) yield* scan.attempt(source.path, () => jobCommands(scan, pipeline!, key)) ?? [];
  }
};

function jobCommands(scan: Scan, pipeline: Value, name: string): Command[] {
  const layers = [pipeline, get(pipeline, 'default'), ...lineageOf(pipeline, name, new Set())];
  const field = (key: string): Value | undefined => layers.map((layer) => get(layer, key)).findLast((value) => value);
  if (!field('script')) return [];
  const { at } = pipeline;
  const env = new Map<string, Variable>([['CI_PROJECT_DIR', { value: checkoutPath('', at), at }]]);
  for (const { key, keyAt, value } of layers.flatMap((layer) => entriesOf(get(layer, 'variables')))) {
    env.set(key, { value: interpolate(get(value, 'value') ?? value, (other) => env.get(other)?.value), at: keyAt });
  }
  const lines = ['before_script', 'script'].flatMap((key) => linesOf(pipeline, field(key), 0));
  const image = get(field('image'), 'name') ?? field('image');
  return runShell(scan, join(lines, '\n', at), { chain: [], name, env, image, view: { near: at.file, cwd: '' } });
}

/** A job after everything that it extends. */
function lineageOf(pipeline: Value, name: string, seen: Set<string>): Value[] {
  const job = get(pipeline, name);
  if (!job || seen.has(name) || seen.add(name).size > MOST_PARENTS) return [];
  const parents = get(job, 'extends');
  const names = parents?.kind === 'list' ? parents.items.map(known) : [known(parents)];
  return [...names.flatMap((parent) => (parent === undefined ? [] : lineageOf(pipeline, parent, seen))), job];
}

function linesOf(pipeline: Value, script: Value | undefined, depth: number): Value[] {
  if (script?.kind === 'text') return [script];
  if (depth > DEEPEST_REFERENCE) return [];
  if (script?.tag === '!reference')
    return linesOf(pipeline, get(pipeline, ...itemsOf(script).map((key) => known(key) ?? '')), depth + 1);
  return itemsOf(script).flatMap((item) => linesOf(pipeline, item, depth + 1));
}
