import { known } from '../../values/text';
import type { Text, Value } from '../../values/value';
import { derived, Dict, float, sequence, unknownFrom, type Datum } from './data';

/** Data as Helm loads it, by way of JSON: every number is a float. `scalar` may change each scalar first. */
export function datumOf(value: Value, scalar: (written: Text) => Text = (written) => written): Datum {
  if (value.maybe) return unknownFrom(value.maybe);
  if (value.kind === 'list') return sequence(value.items.map((item) => datumOf(item, scalar)));
  if (value.kind === 'map') {
    return new Dict(
      value.entries.map(({ key, keyAt, value: inner }) => [key, { keyAt, value: datumOf(inner, scalar) }]),
      value.open,
    );
  }
  if (value.kind !== 'text') return value;
  const content = scalar(value);
  const [only] = content.parts;
  if (only?.kind === 'unknown' && content.parts.length === 1) return only;
  const written = known(content);
  if (written === undefined || content.type === 'string') return content;
  if (content.type === 'boolean') return derived(/^(true|yes|on|y)$/i.test(written), [content], content.at);
  return float(Number(written.replace(/^0(?=[0-7]+$)/, '0o')), [content], content.at);
}

export function deepCopy<D extends Datum>(datum: D, spend?: (steps: number) => void): D;
export function deepCopy(datum: Datum, spend?: (steps: number) => void): Datum {
  spend?.(1);
  if (datum.kind === 'list') return sequence(datum.items.map((item) => deepCopy(item, spend)));
  if (datum.kind !== 'dict') return datum;
  const copy = new Dict(
    [...datum.slots].map(([key, slot]) => [key, { ...slot, value: deepCopy(slot.value, spend) }]),
    datum.open,
  );
  copy.methods = datum.methods;
  return copy;
}
