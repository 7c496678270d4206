import { inventoryOf } from '../support/jobs';
import type { Files } from '../support/repos';

/** The keys that somebody wrote, as `value @ file:line`; `~` marks an assumed value and `?` an unknown one. */
export function written(job) {
  return Object.fromEntries(
    [...job.conf]
      .filter(([, { setting }]) => !setting.implied)
      .map(([key, { status, value, setting }]) => [
        key,
        `${status === 'assumed' ? '~' : ''}${value ?? '?'} @ ${setting.at.file}:${setting.at.line}`,
      ]),
  );
}

/** A repository's jobs by name, with `@target` where there is one. Nothing may be unreadable. */
export async function jobsOf(files: Files) {
  const { jobs, unreadable } = await inventoryOf(files);
  expect(unreadable).toEqual([]);
  const byName = Object.fromEntries(jobs.map((job) => [job.name + (job.target ? `@${job.target}` : ''), job]));
  expect(Object.keys(byName)).toHaveLength(jobs.length);
  return byName;
}

export function defectsOf(job) {
  return job.defects.map(({ kind, at }) => `${kind} @ ${at.file}:${at.line}`);
}
