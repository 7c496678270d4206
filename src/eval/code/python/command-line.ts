import type { Location } from '../../../repo/location';
import { flat, splitOnce } from '../../../values/text';
import { nothing, unknown, type Gap } from '../../../values/value';
import { newSequence, sequenceOf } from '../containers';
import { either } from '../merge';
import { callWith, type Item, type Obj } from '../objects';
import { assume, isRun, isString, optional, stringOf, unknownFrom, unknownRun, used } from '../scalars';
import { argv } from './process';
import type { Python } from './runtime';

/** An option or a positional argument, in the terms that argparse, click and typer share. */
export interface Option {
  readonly name: string;
  /** None for a positional argument. */
  readonly flags: readonly string[];
  readonly at: Location;
  readonly fallback?: Obj;
  /** It takes no word, and gives this. */
  readonly constant?: Obj;
  /** It gives a list: of all its occurrences, or of all the words after it. */
  readonly gathers?: 'occurrences' | 'words';
  readonly convert?: Obj;
  /** What it does is not modelled. */
  readonly isUnknown?: boolean;
}

export interface Parsed {
  readonly values: Map<string, Obj>;
  /** The words that no option took. */
  readonly rest: Item[];
}

export function programArguments(python: Python, at: Location): readonly Item[] {
  return python.machine.items(argv(python, at), at).slice(1);
}

export function declare({ machine }: Python, option: Option): Option {
  for (const flag of option.flags) machine.host.declaredOption?.(flag, option.at);
  return option;
}

/** The name that argparse and click give an option: its first long flag's. */
export function nameFor(flags: readonly string[]): string {
  return (flags.find((flag) => flag.startsWith('--')) ?? flags[0] ?? '').replace(/^-+/, '').replaceAll('-', '_');
}

function isFlag(word: Obj): boolean {
  return word.kind === 'text' && /^--?[a-zA-Z][^ =]*(=|$)/.test(flat(word));
}

/** With `hasCommands`, the first word that nothing takes ends the options. */
export function parseOptions(
  python: Python,
  options: readonly Option[],
  words: readonly Item[],
  hasCommands = false,
): Parsed {
  const given = new Map<Option, Item[]>();
  const add = (option: Option, item: Item): void => void given.set(option, [...(given.get(option) ?? []), item]);
  const positionals = options.filter((option) => option.flags.length === 0);
  const rest: Item[] = [];
  let unseen: Gap | undefined;
  for (let index = 0; index < words.length; index++) {
    const { value: word, maybe } = words[index]!;
    if (isRun(word)) unseen = word;
    const [flag, joined] = word.kind === 'text' ? (splitOnce(word, '=') ?? [word]) : [];
    const option = isFlag(word) ? optionFor(options, flat(flag!)) : undefined;
    if (option) {
      const hasWord = (): boolean => index + 1 < words.length && !isFlag(words[index + 1]!.value);
      if (option.constant ?? joined) add(option, { value: (option.constant ?? joined)!, maybe });
      else if (hasWord()) {
        do add(option, { value: words[++index]!.value, maybe });
        while (option.gathers === 'words' && hasWord());
      }
    } else if (positionals[0] && !isFlag(word) && !unseen)
      add(positionals[0].gathers ? positionals[0] : positionals.shift()!, words[index]!);
    else if (hasCommands && !isFlag(word)) {
      rest.push(...words.slice(index));
      break;
    } else rest.push(words[index]!);
  }
  const values = new Map<string, Obj>();
  for (const option of options) {
    if (given.has(option) || !values.has(option.name))
      values.set(option.name, valueOf(python, option, given.get(option) ?? [], unseen));
  }
  return { values, rest };
}

function optionFor(options: readonly Option[], flag: string): Option | undefined {
  const abbreviated = options.filter(
    (option) => flag.startsWith('--') && option.flags.some((own) => own.startsWith(flag)),
  );
  return (
    options.find((option) => option.flags.includes(flag)) ?? (abbreviated.length === 1 ? abbreviated[0] : undefined)
  );
}

function valueOf(python: Python, option: Option, given: readonly Item[], unseen: Gap | undefined): Obj {
  const { machine } = python;
  const { at, fallback = nothing(at), convert, gathers } = option;
  const byCaller = optional(unknown(`\`${option.flags[0] ?? option.name}\` is given by the caller`, at));
  if (option.isUnknown && (given.length || unseen)) return byCaller;
  const converted = (value: Obj): Obj => {
    if (isRun(value)) return gathers ? value : unknownFrom(value);
    const isModelled =
      convert && (convert.kind !== 'opaque' || /^(int|float|str|bool|pathlib\.Path|json\.loads)$/.test(convert.path));
    return used(
      isModelled && (isString(value) || value.kind === 'unknown')
        ? machine.call(convert, callWith([value], at))
        : value,
      at,
    );
  };
  const items = given.map((item) => ({ ...item, value: converted(item.value) }));
  if (gathers && (items.length || unseen)) {
    const first = gathers === 'occurrences' && fallback.kind === 'sequence' ? machine.items(fallback, at) : [];
    return sequenceOf(machine.heap, [...first, ...items, ...(unseen ? [{ value: unknownRun(unseen) }] : [])], at);
  }
  if (gathers && option.flags.length === 0 && fallback.kind === 'nothing') return newSequence(machine.heap, [], at);
  const isDoubtful = fallback.kind === 'nothing' || option.constant !== undefined || stringOf(fallback) === '';
  const absent = !unseen ? converted(fallback) : isDoubtful ? byCaller : assume(converted(fallback));
  return items.reduce((earlier, { value, maybe }) => (maybe ? either(earlier, value, maybe) : value), absent);
}
