import { compareText } from '../../../repo/location';
import { slice } from '../../../values/text';
import { nothing } from '../../../values/value';
import {
  asString,
  closedDictOf,
  derived,
  isTrue,
  listOf,
  NotKnown,
  numberOf,
  sequence,
  stringOf,
  type Call,
  type Datum,
  type Functions,
} from '../data';
import { present, printed } from './format';
import { isSame, predicate } from './logic';

export const LIST_FUNCTIONS: Functions = {
  list: sequence,
  tuple: sequence,
  len: ([value], call) => derived(BigInt(lengthOf(value)), [], call.at),
  index: ([subject, ...keys], call) =>
    keys.reduce((owner, key) => element(owner, key, call), subject ?? nothing(call.at)),
  first: ([items], call) => listOf(items)[0] ?? nothing(call.at),
  last: ([items], call) => listOf(items).at(-1) ?? nothing(call.at),
  rest: ([items]) => sequence(listOf(items).slice(1)),
  initial: ([items]) => sequence(listOf(items).slice(0, -1)),
  append: ([items, ...added]) => sequence([...listOf(items), ...added]),
  push: ([items, ...added]) => sequence([...listOf(items), ...added]),
  prepend: ([items, ...added]) => sequence([...added, ...listOf(items)]),
  concat: (lists) => sequence(lists.flatMap(listOf)),
  reverse: ([items]) => sequence(listOf(items).toReversed()),
  compact: ([items]) => sequence(listOf(items).filter(isTrue)),
  uniq: ([items], call) =>
    sequence(listOf(items).filter((item, at, all) => all.findIndex((other) => isSame(item, other, call)) === at)),
  without: ([items, ...unwanted], call) =>
    sequence(listOf(items).filter((item) => !unwanted.some((other) => isSame(item, other, call)))),
  has: predicate(([needle, items], call) => listOf(items).some((item) => isSame(item, needle, call))),
  slice: ([subject, start, end]) => {
    const [from, to] = [start ? numberOf(start) : 0, end ? numberOf(end) : lengthOf(subject)];
    return subject?.kind === 'text' ? slice(subject, from, to) : sequence(listOf(subject).slice(from, to));
  },
  chunk: ([size, items]) => {
    const [all, length] = [listOf(items), Math.max(numberOf(size), 1)];
    return sequence(all.flatMap((_, at) => (at % length ? [] : [sequence(all.slice(at, at + length))])));
  },
  toStrings: ([items], call) => sequence(stringsOf(items, call)),
  sortAlpha: ([items], call) => sequence(stringsOf(items, call).sort((a, b) => compareText(stringOf(a), stringOf(b)))),
};

function lengthOf(datum: Datum | undefined): number {
  if (datum?.kind === 'text') return Buffer.byteLength(stringOf(datum));
  return datum?.kind === 'dict' ? closedDictOf(datum).slots.size : listOf(datum).length;
}

function element(owner: Datum, key: Datum, call: Call): Datum {
  if (owner.kind === 'dict') return owner.get(stringOf(key)) ?? nothing(call.at);
  const item = listOf(owner)[numberOf(key)];
  if (!item) throw new NotKnown('what it looks up is missing unless it is given when the chart is installed');
  return item;
}

function stringsOf(items: Datum | undefined, call: Call): Datum[] {
  return present(listOf(items)).map((item) => asString(printed(item, call)));
}
