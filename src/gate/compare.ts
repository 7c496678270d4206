import type { Job } from '../jobs/job';
import type { Finding } from '../policy/finding';
import { groupBy } from '../repo/collections';
import { MASK } from '../spark/secrets';
import type { Pairing } from './compare-jobs';
import type { GateFinding } from './locks';

/** Findings, one for each job, sorted by what a change did to them. */
export interface FindingChanges {
  readonly gained: readonly GateFinding[];
  readonly kept: readonly GateFinding[];
  /** As the base had them. */
  readonly lost: readonly Finding[];
}

/** A finding is the same one if its rule, job, key and value are. Lines play no part, so moving them changes nothing. */
export function compareFindings(
  pairing: Pairing,
  base: readonly Finding[],
  head: readonly GateFinding[],
): FindingChanges {
  const [baseJobs, headJobs] = [byId(pairing.base.jobs), byId(pairing.head.jobs)];
  const baseIdentity = (finding: Finding): string => {
    const job = baseJobs.get(finding.jobs[0]);
    return identityOf(finding, job, job ? `job ${job.id}` : `file ${pairing.moved(finding.at.file)}`);
  };
  const headIdentity = (finding: Finding): string => {
    const job = headJobs.get(finding.jobs[0]);
    if (!job) return identityOf(finding, job, `file ${finding.at.file}`);
    const earlier = pairing.earlier.get(job);
    return identityOf(finding, job, earlier ? `job ${earlier.id}` : 'new job');
  };
  const unclaimed = groupBy(base, baseIdentity);
  const kept = new Set<Finding>();
  // Where a job has the same finding twice, the one whose line the base also had is the old one.
  const sameText = (old: Finding, finding: Finding): boolean =>
    lineOf(pairing.base, old)?.trim() === lineOf(pairing.head, finding)?.trim();
  for (const [identity, findings] of groupBy(head, headIdentity)) {
    const olds = unclaimed.get(identity) ?? [];
    const tests = olds.length === findings.length ? [] : [sameText];
    for (const matches of [...tests, () => true]) {
      for (const finding of findings) {
        const index = kept.has(finding) ? -1 : olds.findIndex((old) => matches(old, finding));
        if (index < 0) continue;
        olds.splice(index, 1);
        kept.add(finding);
      }
    }
  }
  const isOld = (finding: GateFinding): boolean => kept.has(finding) && !finding.alwaysReported;
  return {
    gained: head.filter((finding) => !isOld(finding)),
    kept: head.filter(isOld),
    lost: [...unclaimed.values()].flat(),
  };
}

function byId(jobs: readonly Job[]): Map<string | undefined, Job> {
  return new Map(jobs.map((job) => [job.id, job]));
}

function identityOf({ rule, key, value }: Finding, job: Job | undefined, owner: string): string {
  // One secret put in place of another is new, though both read the same once masked.
  const unmasked = key !== undefined && value?.includes(MASK) ? job?.conf.get(key)?.value : undefined;
  return JSON.stringify([rule, owner, key, unmasked ?? value]);
}

function lineOf({ repo }: Pairing['base'], { at }: Finding): string | undefined {
  return repo.tryRead(at.file)?.line(at.line);
}
