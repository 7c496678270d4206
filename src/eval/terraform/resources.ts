import { folderOf } from '../../repo/paths';
import { mapping, type Value } from '../../values/value';
import type { Request } from '../evidence';
import type { Scan } from '../scan';
import { bodyValue } from './blocks';
import { Budget } from '../declarative/budget';
import { calledFolder, moduleAt, sourceOf } from './module';
import { ModuleInstance } from './module-instance';
import { parseHcl } from './parse';
import type { Block } from './syntax';
import { variableSets } from './variable-files';

/** Which resources to evaluate. */
export interface Interest {
  /** Matches the text of any file that declares one. */
  readonly hint: RegExp;
  /** Matches the text of a file whose syntax errors are worth reporting. */
  readonly looksLikeJob: RegExp;
  readonly types: ReadonlySet<string>;
  /** Published modules whose inputs are named as a resource's attributes are: the type, by a pattern for the source. */
  readonly modules: readonly (readonly [RegExp, string])[];
}

const CALLS_LOCAL_MODULE = /\bsource\s*=\s*"\./;
const STEPS_A_RESOURCE = 100;

/** Each instance of the wanted resources, through every caller of its module and for every environment. */
export function* terraformResources(scan: Scan, interest: Interest): Generator<Request> {
  const files = scan.repo.withExtension('tf');
  const declaring = [...scan.candidates(files, interest.hint)];
  if (declaring.length === 0) return;
  for (const source of declaring.filter(({ text }) => interest.looksLikeJob.test(text))) {
    const damage = scan.attempt(source.path, () => parseHcl(source).damage);
    if (damage) scan.report({ at: damage, message: 'it is not valid HCL' });
  }
  const calls = localCalls(scan, files);
  const folders = new Set(declaring.map(({ path }) => folderOf(path)));
  for (const folder of folders) calls.forEach((call) => call.to === folder && folders.add(call.from));
  for (const root of rootsAmong(folders, calls)) {
    const module = moduleAt(scan, root);
    for (const { target, values } of variableSets(scan, module)) {
      const run = { scan, budget: new Budget(), root, target };
      yield* requestsIn(new ModuleInstance(run, module, (name) => values.get(name)), interest, folders);
    }
  }
}

interface Call {
  readonly from: string;
  readonly to: string;
}

function localCalls(scan: Scan, files: readonly string[]): Call[] {
  return [...scan.candidates(files, CALLS_LOCAL_MODULE)].flatMap((source) =>
    (scan.attempt(source.path, () => parseHcl(source).blocks) ?? [])
      .map(calledFolder)
      .flatMap((to) => (to === undefined ? [] : [{ from: folderOf(source.path), to }])),
  );
}

/** The folders that nothing calls, and one of each ring of folders that only call each other. */
function rootsAmong(folders: ReadonlySet<string>, calls: readonly Call[]): string[] {
  const isCalled = (folder: string): boolean => calls.some(({ from, to }) => to === folder && from !== folder);
  const reached = new Set<string>();
  return [...folders]
    .sort((a, b) => Number(isCalled(a)) - Number(isCalled(b)))
    .filter((folder) => {
      if (reached.has(folder)) return false;
      const below = new Set([folder]);
      for (const each of below) calls.forEach((call) => call.from === each && below.add(call.to));
      below.forEach((each) => reached.add(each));
      return true;
    });
}

function* requestsIn(module: ModuleInstance, interest: Interest, folders: ReadonlySet<string>): Generator<Request> {
  const { scan, budget } = module;
  for (const block of module.module.blocks.values()) {
    const api = typeOf(block, interest);
    if (api === undefined && !folders.has(calledFolder(block) ?? '/')) continue;
    for (const instance of scan.attempt(block.at.file, () => module.instancesOf(block)) ?? []) {
      if (budget.isSpent) {
        scan.report({ at: block.at, message: 'its evaluation passes the limit of steps' });
        return;
      }
      const child = api === undefined ? module.child(block, instance) : undefined;
      if (child) yield* requestsIn(child, interest, folders);
      if (api === undefined) continue;
      budget.spend(STEPS_A_RESOURCE);
      const steps = [...module.callers, { block, instance }];
      const body: Value =
        scan.attempt(block.at.file, () => bodyValue(block, instance.context)) ?? mapping([], block.at);
      yield {
        kind: 'request',
        api,
        body,
        chain: steps.map((step) => step.block.at),
        name: nameOf(steps.map((step) => [step.block.labels.at(-1) ?? '', step.instance.key])),
        target: module.run.target,
        handle: module.handleOf(block, instance),
      };
    }
  }
}

function typeOf(block: Block, { types, modules }: Interest): string | undefined {
  if (block.type === 'resource') return types.has(block.labels[0] ?? '') ? block.labels[0] : undefined;
  const source = block.type === 'module' && calledFolder(block) === undefined ? sourceOf(block) : undefined;
  return source === undefined ? undefined : modules.find(([pattern]) => pattern.test(source))?.[1];
}

/** `ingest.job[daily]`: the labels of the calls and of the resource, with their keys. */
function nameOf(steps: readonly (readonly [string, string | undefined])[]): string {
  return steps.map(([label, key]) => (key === undefined || key === '0' ? label : `${label}[${key}]`)).join('.');
}
