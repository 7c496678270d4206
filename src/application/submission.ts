import type { Start } from '../platforms/launch';
import type { Resolution } from '../spark/resolve';
import type { Version } from '../spark/version';
import type { Value } from '../values/value';

/** What a job's code finds when it starts. */
export interface Submission extends Resolution {
  readonly start: Start;
  readonly version?: Version;
  /** Keys that are absent from `conf` may still be set. */
  readonly isOpen: boolean;
  /** A notebook's or task's named parameters. */
  readonly parameters?: Value;
}
