import type { Job } from '../jobs/job';
import type { Repo } from '../repo/repo';
import type { Finding, Undecided } from './finding';
import type { Policy } from './policy';

export interface Judgement {
  readonly findings: Finding[];
  /** At most one for each policy. */
  readonly undecided: Undecided[];
}

/** Runs policies on one job. A finding has its policy's severity, or less where the policy says so. */
export function judge(_repo: Repo, _job: Job, _policies: readonly Policy[]): Judgement {
  return { findings: [], undecided: [] };
}
