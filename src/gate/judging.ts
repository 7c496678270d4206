import type { Job } from '../jobs/job';
import type { Finding, Undecided } from '../policy/finding';
import { judge } from '../policy/judge';
import type { Policy } from '../policy/policy';
import type { Repo } from '../repo/repo';

export interface Judged {
  readonly findings: readonly Finding[];
  readonly undecided: readonly Undecided[];
}

export function judgeAll(repo: Repo, jobs: readonly Job[], policies: readonly Policy[]): Judged {
  const judgements = policies.length === 0 ? [] : jobs.map((job) => judge(repo, job, policies));
  return {
    findings: judgements.flatMap((judgement) => judgement.findings),
    undecided: judgements.flatMap((judgement) => judgement.undecided),
  };
}
