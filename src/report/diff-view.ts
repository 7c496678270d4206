import type { Cause } from '../gate/diff-blame';
import type { IdleEdit, JobDiff } from '../gate/diff';
import type { Job } from '../jobs/job';
import { groupBy } from '../repo/collections';
import { fileStart, type Location } from '../repo/location';
import type { Resolved } from '../spark/setting';
import { sizeOf } from '../spark/sizing';
import { Secrets } from './masking';

/** One change, with every job that has it. Secrets are masked. */
export interface ChangeGroup {
  readonly key: string;
  /** Null if nothing sets the key. An unknown part reads `<?>`. */
  readonly before: string | null;
  readonly after: string | null;
  readonly cause: Cause;
  readonly jobs: readonly Job[];
}

/** An edit that changes nothing for these jobs. */
export interface IdleGroup {
  readonly key: string;
  readonly value: string;
  readonly at: Location;
  /** The setting in effect instead, or why this one is ignored. */
  readonly winner?: { readonly value: string; readonly at: Location };
  readonly reason?: string;
  readonly jobs: readonly Job[];
}

/** A sum over the jobs whose figure changed and is known on both sides. */
export interface Total {
  readonly before: number;
  readonly after: number;
  readonly jobs: number;
}

export interface DiffView {
  readonly added: readonly Job[];
  readonly removed: readonly Job[];
  readonly changed: readonly Job[];
  /** The widest first. */
  readonly groups: readonly ChangeGroup[];
  readonly idle: readonly IdleGroup[];
  readonly cores: Total;
  readonly memoryMiB: Total;
  /** Jobs whose size changed by an amount that cannot be worked out. */
  readonly unsized: number;
}

export const VERSION_KEY = 'Spark version';

export function diffView(diffs: readonly JobDiff[]): DiffView {
  const jobs = (wanted: JobDiff['status']): Job[] =>
    diffs.filter(({ status }) => status === wanted).map(({ job }) => job);
  const changed = diffs.filter(({ status }) => status === 'changed');
  const sizes = diffs
    .filter(({ job, status }) => status !== 'unchanged' && job.platform !== 'defaults')
    .map((diff) => ({ diff, before: totalsOf(diff.before), after: totalsOf(diff.after) }));
  const total = (figure: keyof Totals): Total =>
    sumOf(sizes.map(({ before, after }) => [before[figure], after[figure]]));
  const isUnsized = ({ diff, before, after }: (typeof sizes)[number]): boolean =>
    [...Object.values(before), ...Object.values(after)].includes(undefined) &&
    (diff.status !== 'changed' || diff.changes.some(({ key }) => SIZING_KEY.test(key)));
  return {
    added: jobs('added'),
    removed: jobs('removed'),
    changed: jobs('changed'),
    groups: merged(changed.flatMap((diff) => [...versionChange(diff), ...changesOf(diff)])),
    idle: merged(diffs.flatMap(idleEditsOf)),
    cores: total('cores'),
    memoryMiB: total('memoryMiB'),
    unsized: sizes.filter(isUnsized).length,
  };
}

const SIZING_KEY =
  /^spark\.(?:(?:executor|driver)\.(?:memory|cores|instances|pyspark\.memory)|cores\.max|memory\.offHeap|dynamicAllocation\.(?:enabled|maxExecutors))/;

export function changesOf(diff: JobDiff): ChangeGroup[] {
  const secrets = secretsOf(diff);
  return diff.changes.map(({ key, before, after, cause }) => ({
    key,
    before: before ? shown(before, secrets) : null,
    after: after ? shown(after, secrets) : null,
    cause,
    jobs: [diff.job],
  }));
}

function secretsOf({ before, after }: JobDiff): Secrets {
  return new Secrets([before, after].filter((job) => job !== undefined));
}

function shown(resolved: Resolved, secrets: Secrets): string {
  if (resolved.status !== 'unknown') return secrets.value(resolved.key, resolved.value);
  const choices = resolved.possible.map((text) => secrets.value(resolved.key, text));
  if (choices.length > 0) return `<?> (maybe ${choices.join(' or ')})`;
  const partial = secrets.value(resolved.key, resolved.setting.value);
  return partial.includes('<?>') ? partial : '<?>';
}

function versionChange({ job, before, after }: JobDiff): ChangeGroup[] {
  const [old, current] = [before?.sparkVersion, after?.sparkVersion];
  if (old?.version === current?.version) return [];
  const at = (current ?? old)?.at ?? fileStart(job.launcher.file);
  const cause = { at, isRemoved: !current && old?.at !== undefined };
  return [{ key: VERSION_KEY, before: old?.version ?? '<?>', after: current?.version ?? '<?>', cause, jobs: [job] }];
}

function idleEditsOf(diff: JobDiff): IdleGroup[] {
  if (diff.idle.length === 0) return [];
  const secrets = secretsOf(diff);
  return diff.idle.map(({ attempt: { setting, dismissal }, at }: IdleEdit) => {
    const winner = dismissal ? undefined : diff.job.conf.get(setting.key);
    return {
      key: setting.key,
      value: secrets.value(setting.key, setting.value),
      at,
      winner: winner && { value: shown(winner, secrets), at: winner.setting.at },
      reason: dismissal && secrets.sentence(dismissal.reason),
      jobs: [diff.job],
    };
  });
}

/** Joins entries that differ in their jobs alone. */
function merged<Group extends { readonly jobs: readonly Job[] }>(entries: readonly Group[]): Group[] {
  return [...groupBy(entries, ({ jobs, ...rest }) => JSON.stringify(rest)).values()]
    .map((same) => ({ ...same[0]!, jobs: same.flatMap(({ jobs }) => jobs) }))
    .sort((a, b) => b.jobs.length - a.jobs.length);
}

export interface Totals {
  readonly cores: number | undefined;
  readonly memoryMiB: number | undefined;
}

/** What a job takes at most; nothing if there is no job. */
export function totalsOf(job: Job | undefined): Totals {
  if (!job) return { cores: 0, memoryMiB: 0 };
  const { totalCores, totalMemoryMiB } = sizeOf(job);
  return { cores: totalCores, memoryMiB: totalMemoryMiB };
}

function sumOf(figures: (number | undefined)[][]): Total {
  const total = { before: 0, after: 0, jobs: 0 };
  for (const [before, after] of figures) {
    if (before === undefined || after === undefined || before === after) continue;
    total.before += before;
    total.after += after;
    total.jobs++;
  }
  return total;
}
