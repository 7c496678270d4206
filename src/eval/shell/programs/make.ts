import { folderOf } from '../../../repo/paths';
import { flat, join, splitOnce } from '../../../values/text';
import { text, type Value } from '../../../values/value';
import { locate } from '../../file-view';
import { MAKEFILE_NAMES } from '../../hosts/make/source';
import { Make } from '../../hosts/make/targets';
import type { Assignment } from '../../hosts/make/variables';
import { moveTo } from '../builtins/directories';
import { Options } from '../options';
import { enter } from '../scripts';
import type { Call, Shell } from '../shell';
import { holesOf } from '../state/holes';
import type { Status } from '../state/state';
import { unmodelled } from './unmodelled';

export function make(shell: Shell, call: Call): Status {
  const { at } = call;
  const options = new Options(call.args, '-C --directory -f --file --makefile -I', 'mixed');
  const goals = options.operands.filter((word) => !flat(word).includes('=') && !/^\d+$/.test(flat(word)));
  const given = options.operands.flatMap(assignmentIn);
  const active = enter(shell, `make ${goals.map(flat).join(' ')}`);
  if (!active || shell.frame.isTrial || options.has('-n', '--dry-run', '--version')) return unmodelled(shell, call);
  shell.spawn({ chain: shell.chainTo(at) }, (child) => {
    for (const folder of options.all('-C', '--directory')) moveTo(child, folder, at);
    const paths = options.has('-f', '--file', '--makefile')
      ? options.all('-f', '--file', '--makefile')
      : MAKEFILE_NAMES.map((name) => text(name, at));
    const file = paths.map((path) => locate(child.repo, child.view, path)).find((place) => place !== undefined);
    const source = file === undefined || child.state.isLost ? undefined : child.repo.tryRead(file);
    if (!source) return;
    child.state.cwd ??= paths.length > 1 ? folderOf(source.path) : undefined;
    child.spend(source.text.length / 100);
    const named: Assignment = { name: 'MAKECMDGOALS', operator: ':=', value: join(goals, ' ', at), at, modifiers: '' };
    child.within({ active }, () => {
      const run = new Make(child, source, [...given, named]);
      for (const goal of goals.length > 0 ? goals : [run.defaultGoal])
        if (goal && holesOf(goal).length < flat(goal).length) run.make(goal, true);
    });
  });
  return unmodelled(shell, call);
}

function assignmentIn(word: Value): Assignment[] {
  const pair = splitOnce(word, '=');
  return pair
    ? [
        {
          name: flat(pair[0]).replace(/:$/, ''),
          operator: '=',
          value: pair[1],
          at: word.at,
          modifiers: 'override export',
        },
      ]
    : [];
}
