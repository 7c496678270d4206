import type { Location } from '../../repo/location';
import type { Value } from '../../values/value';
import type { Command, Environment, Provenance } from '../evidence';
import type { FileView } from '../file-view';
import type { Scan } from '../scan';
import { splitWords } from './split-words';

export { splitWords };

/** Where a script or command runs. */
export interface ShellContext extends Omit<Provenance, 'chain'> {
  /** The callers so far, outermost first. It may be empty; each command adds its own place. */
  readonly chain: readonly Location[];
  readonly view: FileView;
  readonly env?: Environment;
  readonly image?: Value;
}

/** The commands that a script would run, as `sh -c` runs it. */
export function runShell(scan: Scan, script: Value, context: ShellContext): Command[] {
  return runCommand(scan, splitWords(script), context);
}

/** The commands that an argument list would run, with no shell to parse it. */
export function runCommand(_scan: Scan, words: readonly Value[], context: ShellContext): Command[] {
  if (words.length === 0) return [];
  return [
    { ...context, kind: 'command', chain: [...context.chain, words[0]!.at], words, env: context.env ?? new Map() },
  ];
}

/** The environment after a file is sourced with every assignment exported, as Spark does with `spark-env.sh`. */
export function sourceEnvironment(_scan: Scan, _file: string, env: Environment, _view: FileView): Environment {
  return env;
}
