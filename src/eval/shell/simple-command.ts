import type { Command, CommandArgument } from 'unbash';
import type { Location } from '../../repo/location';
import { concat } from '../../values/text';
import { unknown, type Value } from '../../values/value';
import { applyAssignment, expandAssignment } from './assignments';
import { declare, DECLARATIONS } from './builtins/declarations';
import { findCut, wordsBeforeCut } from './continuation';
import { expandScalar, expandWord } from './expansion/words';
import { namesSubmit } from './launchers';
import { withRedirects } from './redirects';
import { runText } from './scripts';
import type { Shell } from './shell';
import { soleHole } from './state/holes';
import { bind } from './variables';

export function runSimpleCommand(shell: Shell, node: Command): void {
  const assignments = node.prefix.filter((item) => item.type === 'Assignment');
  const { name } = node;
  if (!name) {
    for (const assignment of assignments) applyAssignment(shell, expandAssignment(shell, assignment));
    // The status is that of the last command substitution, if there is one.
    if (!assignments.some(({ text }) => /\$\((?!\()|`/.test(text))) shell.state.status = 0;
    // `$(< file)` is the file's content.
    return withRedirects(
      shell,
      node.redirects,
      () => assignments.length === 0 && shell.stdin && shell.print(shell.stdin),
    );
  }
  const at = shell.locate(name);
  if (shell.aliases.has(name.text)) return runAlias(shell, node, name.text, at);
  if (DECLARATIONS.has(name.text)) {
    const operands = node.args.flatMap((arg): Parameters<typeof declare>[2] =>
      arg.type === 'Word' ? expandWord(shell, arg) : [expandAssignment(shell, arg)],
    );
    return declare(shell, name.text, operands);
  }
  if (isIdle(shell, node, name.text)) return void (shell.state.status = 0);
  const cut = findCut(shell.frame.input, node);
  const words = expandCommand(shell, [name, ...(cut ? wordsBeforeCut(node) : node.args)]);
  const defects = cut ? [...(shell.frame.defects ?? []), cut] : shell.frame.defects;
  withRedirects(shell, node.redirects, () => {
    const outer = assignments.map(
      (assignment) => [assignment.name, shell.state.variables.get(assignment.name)] as const,
    );
    for (const assignment of assignments) {
      applyAssignment(shell, expandAssignment(shell, assignment));
      bind(shell, assignment.name, { exported: true, at });
    }
    shell.within({ defects, written: shell.frame.input.text.slice(name.pos, node.end) }, () => shell.invoke(words, at));
    for (const [variable, binding] of outer.reverse()) shell.state.variables.set(variable, binding);
  });
}

/** Most of a script prints messages that nothing reads. */
function isIdle(shell: Shell, node: Command, name: string): boolean {
  if ((name !== 'echo' && name !== 'printf') || shell.frame.stdout !== undefined || shell.functions.get(name))
    return false;
  return (
    !/\$\(|`|:=|^printf +-v|>(?!&)/.test(shell.frame.input.text.slice(node.name!.pos, node.end)) &&
    node.prefix.length === 0
  );
}

function expandCommand(shell: Shell, args: readonly CommandArgument[]): Value[] {
  const isTest = args[0]!.text === '[' || args[0]!.text === 'test';
  return args.flatMap((arg) => {
    if (arg.type === 'Assignment')
      return [
        concat([`${arg.name}=`, arg.value.type === 'Word' ? expandScalar(shell, arg.value) : ''], shell.locate(arg)),
      ];
    const words = expandWord(shell, arg, isTest || (args[0]!.text === 'eval' && arg !== args[0]));
    const hole = words.length === 1 && /^"?\$\{?\w+\}?"?$/.test(arg.text) ? soleHole(words[0]!) : undefined;
    // Whatever `$SPARK_SUBMIT` holds, its name says which program it is.
    const isProgram = hole && !hole.options && args.indexOf(arg) < args.length - 1 && namesSubmit(arg.text);
    return isProgram ? [concat([unknown(hole.reason, hole.at), '/spark-submit'], shell.locate(arg))] : words;
  });
}

function runAlias(shell: Shell, node: Command, name: string, at: Location): void {
  const { input } = shell.frame;
  const alias = shell.aliases.get(name)!;
  const script = concat([input.slice(node.pos, node.name!.pos), alias, input.slice(node.name!.end, node.end)], at);
  shell.aliases.delete(name);
  runText(shell, script, at);
  shell.aliases.set(name, alias);
}
