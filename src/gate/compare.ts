import type { Job } from '../jobs/job';
import type { Finding } from '../policy/finding';
import { groupBy } from '../repo/collections';
import { sameLine } from '../repo/location';
import { secretRanges } from '../spark/secrets';
import { trailOf } from '../values/origin';
import { flat } from '../values/text';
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
  const sameText = (old: Finding, finding: Finding): boolean =>
    lineOf(pairing.base, old)?.trim() === lineOf(pairing.head, finding)?.trim();
  const kept = new Set(
    [...groupBy(head, headIdentity)].flatMap(([identity, findings]) =>
      claim(unclaimed.get(identity) ?? [], findings, sameText),
    ),
  );
  const isOld = (finding: GateFinding): boolean => kept.has(finding) && !finding.alwaysReported;
  return {
    gained: head.filter((finding) => !isOld(finding)),
    kept: head.filter(isOld),
    lost: [...unclaimed.values()].flat(),
  };
}

/** Takes one of `olds` out for each finding that it can, and gives those findings. If there are too few, lines decide. */
function claim(olds: Finding[], findings: Finding[], sameText: (old: Finding, finding: Finding) => boolean): Finding[] {
  const take = (index: number): boolean => index >= 0 && olds.splice(index, 1).length > 0;
  const isContested = olds.length !== findings.length;
  const unmoved = findings.filter((finding) => isContested && take(olds.findIndex((old) => sameText(old, finding))));
  return [...unmoved, ...findings.filter((finding) => !unmoved.includes(finding) && take(0))];
}

function byId(jobs: readonly Job[]): Map<string | undefined, Job> {
  return new Map(jobs.map((job) => [job.id, job]));
}

function identityOf(finding: Finding, job: Job | undefined, owner: string): string {
  return JSON.stringify([finding.rule, owner, finding.key, finding.value, job && secretsAt(job, finding)]);
}

/** A finding holds no secret, yet one secret put in place of another is a new finding. */
function secretsAt({ attempts }: Job, { key, at }: Finding): string[] {
  return attempts.flatMap(({ setting }) => {
    if (setting.key !== key || !trailOf(setting.value).some((place) => sameLine(place, at))) return [];
    const text = flat(setting.value);
    return secretRanges(setting.key, text).map(({ start, end }) => text.slice(start, end));
  });
}

function lineOf({ repo }: Pairing['base'], { at }: Finding): string | undefined {
  return repo.tryRead(at.file)?.line(at.line);
}
