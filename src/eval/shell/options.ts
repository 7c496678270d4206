import { flat, slice } from '../../values/text';
import { text, type Value } from '../../values/value';

/** A command line divided into options and operands. */
export class Options {
  readonly given: { readonly name: string; readonly value: Value }[] = [];
  readonly operands: Value[] = [];

  /**
   * `valued` lists the options that take a value, with spaces between them. Options end at `--`, and at the first
   * operand unless they may be `mixed` with operands.
   */
  constructor(args: readonly Value[], valued: string = '', order: 'first' | 'mixed' = 'first') {
    const takesValue = new Set(valued.split(' '));
    for (let index = 0; index < args.length; index++) {
      const word = args[index]!;
      const written = flat(word);
      const valueFrom = (offset: number): Value =>
        offset < written.length ? slice(word, offset) : (args[++index] ?? text('', word.at));
      if (written === '--' || (order === 'first' && !/^-./.test(written))) {
        this.operands = this.operands.concat(args.slice(written === '--' ? index + 1 : index));
        break;
      }
      if (!/^-./.test(written)) this.operands.push(word);
      else if (written.startsWith('--')) {
        const [name] = written.split('=', 1) as [string];
        const value =
          name !== written ? slice(word, name.length + 1) : takesValue.has(name) ? valueFrom(Infinity) : word;
        this.given.push({ name, value });
      } else {
        for (let letter = 1; letter < written.length; letter++) {
          const name = `-${written[letter]}`;
          this.given.push({ name, value: takesValue.has(name) ? valueFrom(letter + 1) : word });
          if (takesValue.has(name)) break;
        }
      }
    }
  }

  all(...names: string[]): Value[] {
    return this.given.filter(({ name }) => names.includes(name)).map(({ value }) => value);
  }

  last(...names: string[]): Value | undefined {
    return this.all(...names).at(-1);
  }

  has(...names: string[]): boolean {
    return this.all(...names).length > 0;
  }

  /** Whether every option given is one of these, which have spaces between them. */
  areAmong(names: string): boolean {
    return this.given.every(({ name }) => names.split(' ').includes(name));
  }
}
