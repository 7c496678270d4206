import type { Location, Note } from '../repo/location';

export const SEVERITIES = ['error', 'warning', 'notice'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** What reports and the gate know of a policy. */
export interface Rule {
  readonly id: string;
  readonly severity: Severity;
  /** Off unless the configuration extends this preset. */
  readonly preset?: 'strict';
  /** One line. */
  readonly title: string;
  readonly why?: string;
  readonly fix?: string;
  /** Its page in the rule reference. */
  readonly url?: string;
  readonly supersedes: readonly string[];
}

/** A safe replacement of the text `before`, which stands on one line at `at`. */
export interface Edit {
  readonly at: Location;
  readonly before: string;
  readonly after: string;
}

/** A policy's objection, as plain data. Its texts hold no secret. */
export interface Finding {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly at: Location;
  readonly related: readonly Note[];
  /** Job ids: one as a policy gives it, several once the gate has merged a shared line, none for a file. */
  readonly jobs: readonly string[];
  /** The property or item that it is about, and its value. With the rule and job they identify it across commits. */
  readonly key?: string;
  readonly value?: string;
  /** What to do. */
  readonly help?: string;
  readonly edit?: Edit;
}

/** A policy whose outcome for a job depends on something unknown. */
export interface Undecided {
  readonly rule: string;
  readonly job: string;
  readonly key?: string;
  readonly reason: string;
  readonly at: Location;
}
