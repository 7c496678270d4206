import type { Location } from '../repo/location';
import type { Gap } from '../values/value';

/** Somewhere that a job writes. */
export interface Write {
  /** `parquet`, `table`, `delta`, `jdbc`, `kafka`, `http`, ...; `unknown` if the format cannot be worked out. */
  readonly kind: string;
  /** Its tasks write outside Spark's commit protocol, so a second attempt writes again. Undefined if not known. */
  readonly external: boolean | undefined;
  /** Writing the same rows twice does no harm: an upsert, or declared so. */
  readonly idempotent: boolean;
  readonly side: 'driver' | 'executor';
  readonly streaming: boolean;
  readonly at: Location;
  /** It is on a branch that may not run. */
  readonly maybe?: Gap;
}
