import type { Job } from '../jobs/job';
import { groupBy } from '../repo/collections';
import type { Repo } from '../repo/repo';
import { maskSecrets } from '../spark/secrets';
import type { CheckDefinition } from './definition';
import { JobView } from './document/view';
import type { Finding, Undecided } from './finding';
import type { Policy } from './policy';
import { Check, type Objection, type Outcome } from './run/check';
import { distinctNotes, Report } from './run/report';

export interface Judgement {
  readonly findings: Finding[];
  /** At most one for each policy. */
  readonly undecided: Undecided[];
}

const MOST_MERGED = 50;

/** Keyed by the checks, which a copy of a policy at another level shares. */
const compiled = new WeakMap<readonly CheckDefinition[], readonly Check[]>();

/** Runs policies on one job. A finding has its policy's severity, or less where the policy says so. */
export function judge(repo: Repo, job: Job, policies: readonly Policy[]): Judgement {
  const view = new JobView(repo, job);
  const judgement: Judgement = { findings: [], undecided: [] };
  const outcome: Outcome = { objections: [], doubt: undefined };
  for (const policy of policies) {
    for (const check of checksOf(policy)) check.run(view, outcome);
    if (outcome.objections.length > 0)
      judgement.findings.push(...findingsOf(policy, outcome.objections.splice(0), view));
    if (outcome.doubt) {
      const { gap, key } = outcome.doubt;
      judgement.undecided.push({ rule: policy.id, job: job.id, key, reason: maskSecrets('', gap.reason), at: gap.at });
      outcome.doubt = undefined;
    }
  }
  return judgement;
}

function checksOf({ checks, validators }: Policy): readonly Check[] {
  let result = compiled.get(checks);
  if (!result) compiled.set(checks, (result = checks.map((check) => new Check(check, validators))));
  return result;
}

/** All the objections of a check or policy that says `once` are one finding, and so are those to one key at one place. */
function findingsOf(policy: Policy, objections: readonly Objection[], view: JobView): Finding[] {
  const causes = groupBy(objections, (objection) =>
    policy.once ? policy : objection.check.definition.once ? objection.check : objection,
  );
  const findings = [...causes].flatMap(([cause, group]) => {
    const made = group.slice(0, MOST_MERGED).flatMap((objection) => new Report(policy, objection, view).findings());
    return cause === group[0] ? made : merged(made);
  });
  return [...groupBy(findings, ({ at, key }) => `${at.file}:${at.line}:${at.column} ${key}`).values()].map(merged);
}

function merged(findings: readonly Finding[]): Finding {
  const [first, ...rest] = findings.slice(0, MOST_MERGED) as [Finding, ...Finding[]];
  if (rest.length === 0) return first;
  const notes = rest.flatMap(({ at, message, related }) => [{ at, message }, ...related]);
  return { ...first, related: distinctNotes([...first.related, ...notes], first.at) };
}
