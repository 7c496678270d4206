import { join } from '../../../values/text';
import { text, type Text } from '../../../values/value';
import {
  derived,
  float,
  integerOf,
  NotKnown,
  numberOf,
  sequence,
  stringOf,
  type Call,
  type Functions,
  type TemplateFunction,
} from '../data';

const toInteger = onIntegers((only) => only);

export const NUMBER_FUNCTIONS: Functions = {
  int: toInteger,
  int64: toInteger,
  atoi: ([value], call) => derived(/^[-+]?\d+$/.test(stringOf(value)) ? integerOf(value) : 0n, [value!], call.at),
  float64: ([value], call) => float(numberOf(value), [value!], call.at),
  add: onIntegers((a, b) => a + b),
  add1: ([value], call) => derived(integerOf(value) + 1n, [value!], call.at),
  sub: onIntegers((a, b) => a - b),
  mul: onIntegers((a, b) => a * b),
  div: onIntegers((a, b) => a / nonZero(b)),
  mod: onIntegers((a, b) => a % nonZero(b)),
  max: onIntegers((a, b) => (a > b ? a : b)),
  biggest: onIntegers((a, b) => (a > b ? a : b)),
  min: onIntegers((a, b) => (a < b ? a : b)),
  addf: onDecimals((a, b) => a + b),
  add1f: ([value], call) => float(numberOf(value) + 1, [value!], call.at),
  subf: onDecimals((a, b) => a - b),
  mulf: onDecimals((a, b) => a * b),
  divf: (args, call) =>
    float(
      operandsOf(args)
        .map(numberOf)
        .reduce((a, b) => Number((a / nonZero(b)).toFixed(16))),
      args,
      call.at,
    ),
  maxf: onDecimals(Math.max),
  minf: onDecimals(Math.min),
  floor: ([value], call) => float(Math.floor(numberOf(value)), [value!], call.at),
  ceil: ([value], call) => float(Math.ceil(numberOf(value)), [value!], call.at),
  round: ([value, digits], call) => {
    const scale = 10 ** numberOf(digits);
    return float(Math.round(numberOf(value) * scale) / scale, [value!], call.at);
  },
  until: ([end], call) => sequence(steps(0, numberOf(end), numberOf(end) < 0 ? -1 : 1, call)),
  seq: (args, call) => {
    const [start, end] = [args.length > 1 ? numberOf(args[0]) : 1, numberOf(args.at(-1))];
    const direction = end < start ? -1 : 1;
    return join(steps(start, end + direction, args.length > 2 ? numberOf(args[1]) : direction, call), ' ', call.at);
  },
  untilStep: ([start, end, step], call) => sequence(steps(numberOf(start), numberOf(end), numberOf(step), call)),
};

function onIntegers(combine: (a: bigint, b: bigint) => bigint): TemplateFunction {
  return (args, call) =>
    derived(
      operandsOf(args)
        .map(integerOf)
        .reduce((a, b) => BigInt.asIntN(64, combine(a, b))),
      args,
      call.at,
    );
}

/** Sprig computes these in decimal, so 0.1 + 0.2 is 0.3. */
function onDecimals(combine: (a: number, b: number) => number): TemplateFunction {
  return (args, call) =>
    float(
      operandsOf(args)
        .map(numberOf)
        .reduce((a, b) => Number(combine(a, b).toPrecision(15))),
      args,
      call.at,
    );
}

function operandsOf<Operand>(args: readonly Operand[]): readonly Operand[] {
  if (args.length === 0) throw new NotKnown('an argument is missing');
  return args;
}

function nonZero<Divisor extends number | bigint>(divisor: Divisor): Divisor {
  if (Number(divisor) === 0) throw new NotKnown('it divides by zero');
  return divisor;
}

function steps(start: number, end: number, step: number, call: Call): Text[] {
  const length = step === 0 ? 0 : Math.max(Math.ceil((end - start) / step), 0);
  call.spend(4 * length);
  return Array.from({ length }, (_, index) => text(String(start + index * step), call.at, 'number'));
}
