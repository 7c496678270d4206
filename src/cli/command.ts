import { parseArgs } from 'node:util';
import { oneOf, suggest } from '../repo/choices';
import { UsageError } from '../repo/errors';

export interface Option {
  readonly description: string;
  /** The placeholder in help, such as `FILE`. An option with neither this nor `choices` is a switch. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly default?: string;
  readonly required?: boolean;
  /** It may be given several times. */
  readonly repeated?: boolean;
}

export type Options = Readonly<Record<string, Option>>;

type TextOf<O> = O extends { choices: readonly (infer Choice)[] } ? Choice : string;
type ValueOf<O> = O extends { repeated: true }
  ? TextOf<O>[]
  : O extends { value: string } | { choices: readonly string[] }
    ? TextOf<O> | (O extends { default: string } | { required: true } ? never : undefined)
    : boolean;

export type OptionValues<O extends Options> = { readonly [Name in keyof O]: ValueOf<O[Name]> };

/** What a module of `commands/` exports as `command`. */
export interface Command<O extends Options = Options> {
  /** As help shows them: `[DIR]`. One at most, unless it has `...`; none if absent. */
  readonly operands?: string;
  readonly options: O;
  /** Gives the exit status. A `UsageError` becomes one sentence and status 2. */
  run(options: OptionValues<O>, operands: string[]): Promise<number> | number;
}

/** Types `run`'s options from their declarations. */
export function defineCommand<const O extends Options>(command: Command<O>): Command<O> {
  return command;
}

export function takesValue(option: Option): boolean {
  return option.value !== undefined || option.choices !== undefined;
}

export function parseInvocation(
  name: string,
  command: Command,
  args: string[],
): { options: OptionValues<Options>; operands: string[] } {
  const declared = new Map(Object.entries(command.options));
  const types = [...declared].map(([key, option]) => [key, { type: takesValue(option) ? 'string' : 'boolean' }]);
  const { tokens, positionals } = parseArgs({ args, options: Object.fromEntries(types), strict: false, tokens: true });
  const given = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const option = declared.get(token.name);
    if (!option) {
      const written = args[token.index]!.split('=')[0]!;
      const advice = suggest(written.replace(/^-+/, ''), [...declared.keys()], `see sparkgate ${name} --help`, '--');
      throw new UsageError(`${name} has no option ${written}${advice}`);
    }
    const isNextOption = !token.inlineValue && token.value?.startsWith('--');
    const value = checkedValue(token.rawName, option, isNextOption ? undefined : token.value);
    given.set(token.name, [...(given.get(token.name) ?? []), value]);
  }
  checkOperands(name, command.operands, positionals);
  const options = [...declared].map(([key, option]) => [key, settle(`${name} needs --${key}`, option, given.get(key))]);
  return { options: Object.fromEntries(options), operands: positionals };
}

function checkedValue(flag: string, option: Option, value: string | undefined): string {
  if (!takesValue(option)) {
    if (value !== undefined) throw new UsageError(`${flag} takes no value`);
    return '';
  }
  if (!value) throw new UsageError(`${flag} needs a value (${option.choices?.join(', ') ?? option.value})`);
  return option.choices ? oneOf(flag, value, option.choices) : value;
}

function settle(missing: string, option: Option, values: string[] = []): string[] | string | boolean | undefined {
  if (option.required && values.length === 0) throw new UsageError(`${missing} ${option.value ?? ''}`.trimEnd());
  if (option.repeated) return values;
  return takesValue(option) ? (values.at(-1) ?? option.default) : values.length > 0;
}

function checkOperands(name: string, usage: string | undefined, operands: string[]): void {
  const extra = usage?.includes('...') ? undefined : operands[usage ? 1 : 0];
  if (extra === undefined) return;
  throw new UsageError(`${name} takes ${usage ? `only ${usage}` : 'only options'}, so "${extra}" is not understood`);
}
