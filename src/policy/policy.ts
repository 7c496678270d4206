import type { Location } from '../repo/location';
import type { Rule } from './finding';

/** A rule that can be run. To run it at another level, copy it with that `severity`. */
export interface Policy extends Rule {
  /** Where its id is written. */
  readonly at: Location;
}
