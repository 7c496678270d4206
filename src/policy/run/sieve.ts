import type { Kinds } from '../document/shape';
import type { JobView } from '../document/view';
import { all, type Test } from './test';

export const NO_ITEMS: readonly unknown[] = [];

const [UNTRIED, REJECTED, ADMITTED] = [0, 1, 2];

/** Remembers which kinds of item fail a check's conditions, so that most settings of most jobs cost one look-up. */
export class Sieve {
  private readonly tests: readonly Test[];
  private verdicts = new Uint8Array(256);

  constructor(
    private readonly kinds: Kinds,
    conditions: readonly Test[],
  ) {
    this.tests = conditions.filter(
      ({ path, operands }) => operands.length === 0 && kinds.fields.includes(path.steps[0]?.name ?? ''),
    );
  }

  /** The items that may meet the conditions. */
  sift(items: readonly unknown[], view: JobView): readonly unknown[] {
    const kinds = this.kinds.of(view);
    let left: unknown[] | undefined;
    for (let index = 0; index < kinds.length; index++) {
      const kind = kinds[index]!;
      const verdict = this.verdicts[kind] ?? UNTRIED;
      if (verdict === REJECTED) continue;
      if (verdict === ADMITTED || this.admits(kind, items[index], view)) (left ??= []).push(items[index]);
    }
    return left ?? NO_ITEMS;
  }

  private admits(kind: number, item: unknown, view: JobView): boolean {
    if (kind >= this.verdicts.length) {
      const larger = new Uint8Array(2 * kind);
      larger.set(this.verdicts);
      this.verdicts = larger;
    }
    const isAdmitted = all(this.tests, view, item) !== false;
    this.verdicts[kind] = isAdmitted ? ADMITTED : REJECTED;
    return isAdmitted;
  }
}
