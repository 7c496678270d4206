import { asText, concat, flat, join, replaceMatches } from '../../../values/text';
import { text, type Text, type Value } from '../../../values/value';
import {
  asString,
  derived,
  formatFloat,
  integerOf,
  isFloat,
  keyText,
  NotKnown,
  numberOf,
  stringOf,
  type Call,
  type Datum,
  type Functions,
} from '../data';

const VERB = /%([-+# 0]*)(?:\[(\d+)\])?(\d{0,3})(?:\.(\d{1,2}))?([a-zA-Z%])/g;

export const FORMAT_FUNCTIONS: Functions = {
  printf,
  // Go puts a space between two operands when neither is a string.
  print: (args, call) =>
    concat(
      args.flatMap((arg, index) => [
        index > 0 && !isString(arg) && !isString(args[index - 1]!) ? ' ' : '',
        printed(arg, call),
      ]),
      call.at,
    ),
  println: (args, call) => concat([spaced(args, call), '\n'], call.at),
  cat: (args, call) => spaced(present(args), call),
  toString: ([value]: readonly Datum[], call: Call) => asString(printed(value, call)),
  quote: (args, call) =>
    spaced(
      present(args).map((arg) => quoted(printed(arg, call), call)),
      call,
    ),
  squote: (args, call) =>
    spaced(
      present(args).map((arg) => concat(["'", printed(arg, call), "'"], call.at)),
      call,
    ),
};

/** As Go's `%v`. */
export function printed(datum: Datum | undefined, call: Call): Text {
  call.spend(1);
  if (!datum || datum.kind === 'method') throw new NotKnown('an argument is missing');
  if (datum.kind === 'nothing') return text('<nil>', call.at);
  if (datum.kind === 'list') return concat(['[', spaced(datum.items, call), ']'], call.at);
  if (datum.kind !== 'dict') return asText(datum);
  if (datum.open) throw new NotKnown(datum.open);
  const entries = datum
    .sorted()
    .map(([key, slot]) => concat([keyText(key, slot), ':', printed(slot.value, call)], call.at));
  return concat(['map[', join(entries, ' ', call.at), ']'], call.at);
}

/** In double quotes, with escapes that Go, JSON and YAML share. */
export function quoted(content: Value, call: Call): Text {
  call.spend(asText(content).parts.length * flat(content).split(/["\\\n]/).length * 0.02);
  const escaped = replaceMatches(content, /["\\\p{Cc}]/gu, ([character]) => JSON.stringify(character).slice(1, -1));
  return concat(['"', escaped, '"'], call.at);
}

export function present(data: readonly Datum[]): Datum[] {
  return data.filter((datum) => datum.kind !== 'nothing');
}

export function typeNameOf(datum: Datum | undefined): string {
  if (datum?.kind === 'unknown') throw new NotKnown(datum);
  if (datum?.kind === 'list') return '[]interface {}';
  if (datum?.kind === 'dict') return 'map[string]interface {}';
  if (datum?.kind !== 'text') return '<nil>';
  return datum.type === 'string' ? 'string' : datum.type === 'boolean' ? 'bool' : isFloat(datum) ? 'float64' : 'int';
}

function spaced(data: readonly Datum[], call: Call): Text {
  return join(
    data.map((datum) => printed(datum, call)),
    ' ',
    call.at,
  );
}

function isString(datum: Datum): boolean {
  return datum.kind === 'unknown' || (datum.kind === 'text' && datum.type === 'string');
}

function printf([format, ...args]: readonly Datum[], call: Call): Datum {
  stringOf(format);
  let next = 0;
  let isIndexed = false;
  const result = replaceMatches(printed(format, call), VERB, ([, flags, index, width, precision, verb]) => {
    if (verb === '%') return '%';
    if (index) [next, isIndexed] = [Number(index) - 1, true];
    const arg = args[next++];
    if (!arg) return `%!${verb}(MISSING)`;
    if (arg.kind === 'nothing' && verb !== 'v')
      throw new NotKnown('one of its values is missing unless it is given when the chart is installed');
    const content = arg.kind === 'unknown' ? asText(arg) : formatted(arg, verb!, precision, call);
    if (!width && !flags) return content;
    if (/[+# ]/.test(flags!)) throw new NotKnown(`the flag ${flags} is not modelled`);
    const plain = stringOf(content);
    const padded = flags!.includes('-')
      ? plain.padEnd(Number(width))
      : plain.padStart(Number(width), flags ? '0' : ' ');
    return derived(padded, [content], call.at);
  });
  if (next < args.length && !isIndexed) throw new NotKnown('it has more values than verbs');
  return { ...result, type: 'string' };
}

function formatted(arg: Datum, verb: string, precision: string | undefined, call: Call): Text {
  const type = typeNameOf(arg);
  const number = (content: string): Text => derived(content, [arg], call.at);
  if (verb === 'T') return number(type);
  if (type === 'string' && verb === 's' && precision) return number(stringOf(arg).slice(0, Number(precision)));
  if (type === 'string' && verb === 'q') return quoted(printed(arg, call), call);
  if (verb === 'v' || (verb === 's' && (arg.kind === 'list' ? arg.items : [arg]).every(isString)))
    return printed(arg, call);
  if ((verb === 't' && type === 'bool') || (verb === 'd' && type === 'int')) return printed(arg, call);
  if (type === 'int' && /[xob]/.test(verb))
    return number(integerOf(arg).toString(verb === 'x' ? 16 : verb === 'o' ? 8 : 2));
  if (type === 'float64' && verb === 'f') return number(fixed(numberOf(arg), Number(precision ?? 6)));
  if (type === 'float64' && verb === 'g' && !precision) return number(formatFloat(numberOf(arg)));
  // Helm's numbers are floats, so `%d` and `%s` garble them. Whether an integer is `int` or `int64` is not tracked.
  if (/[dst]/.test(verb) && type !== 'int' && arg.kind === 'text')
    return concat([`%!${verb}(${type}=`, arg, ')'], call.at);
  throw new NotKnown(`%${verb} does not suit its value`);
}

/** Go rounds an exact half to the even digit, where JavaScript rounds it up. */
function fixed(number: number, digits: number): string {
  const exact = number.toFixed(100);
  const cut = exact.indexOf('.') + digits + 1;
  const down = exact.slice(0, cut).replace(/\.$/, '');
  return /^50*$/.test(exact.slice(cut)) && Number(down.at(-1)) % 2 === 0 ? down : number.toFixed(digits);
}
