import type { Value } from '../values/value';
import type { Definition, Validator } from './definition';

/** A rule that can be run. To run it at another level, copy it with that `severity`. */
export interface Policy extends Definition {
  readonly validators: readonly Validator[];
  /** Built-in policies leave theirs in `policies/`. */
  readonly examples?: readonly Example[];
}

/** A job manifest or a small repository that a policy must pass or fail. */
export interface Example {
  readonly expects: 'pass' | 'fail';
  readonly value: Value;
}
