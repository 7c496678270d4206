import type { Finding, Rule, Severity, Undecided } from '../policy/finding';
import type { Location, Note } from '../repo/location';

export type FailOn = Severity | 'never';

/** The outcome of a check. Every format is rendered from this. */
export interface Verdict {
  /** Worst first, then by place. A line shared by several jobs is one finding. */
  readonly findings: readonly Finding[];
  readonly waived: readonly WaivedFinding[];
  readonly undecided: readonly Undecided[];
  readonly jobCount: number;
  /** The rules that were on, at their configured levels. */
  readonly rules: readonly Rule[];
  /** Each central policy that was read, with the commit used. */
  readonly policySources: readonly { readonly reference: string; readonly commit?: string }[];
  /** Under a locked rule: launchers that were skipped because they lie among tests. */
  readonly skipped: readonly Note[];
}

export interface WaivedFinding extends Finding {
  readonly waiver: { readonly reason: string; readonly expires?: string; readonly at: Location };
}
