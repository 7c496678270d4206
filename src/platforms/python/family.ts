import type { Command, Evidence, Source } from '../../eval/evidence';
import { locateFile } from '../../eval/file-view';
import type { PythonEntry } from '../../eval/code/python/run';
import { findModule } from '../../eval/code/python/search-path';
import type { Scan } from '../../eval/scan';
import { programOf } from '../../eval/shell/launchers';
import { oncePer } from '../../repo/collections';
import { flat } from '../../values/text';
import type { Value } from '../../values/value';
import type { Launch } from '../launch';
import type { Family, Platform } from '../platform';
import { launcherFiles } from './candidates';
import { runLauncher } from './launcher-host';
import { distinctFinds, type Found } from './recorder';

/** What the repository's Python launchers start when nobody is known to call them. */
const foundByHint = oncePer((scan: Scan): Found[] =>
  distinctFinds(
    [...launcherFiles(scan)]
      .filter((file) => scan.mayLaunch(file))
      .flatMap(
        (file) =>
          scan.attempt(file, () =>
            runLauncher(
              scan,
              { file, callsUnused: true, libraryClasses: /(Operator|Hook|Sensor)$/ },
              { chain: [], view: { near: file }, env: new Map() },
            ),
          ) ?? [],
      ),
  ),
);

const launchers: Source = (scan) => foundByHint(scan).filter((found): found is Evidence => 'kind' in found);

const startedLaunchers: Platform = (scan) => ({
  read: (evidence) => (evidence.kind === 'command' ? startedBy(scan, evidence) : []),
  finish: () => foundByHint(scan).filter((found): found is Launch => !('kind' in found)),
});

/** `python submit.py --env prod` gives the launcher its arguments. */
function startedBy(scan: Scan, command: Command): Found[] {
  const started = /^python[\d.]*$/.test(programOf(command.words)) ? entryOf(scan, command) : undefined;
  const file = started?.entry.file;
  if (!file || !launcherFiles(scan).has(file) || command.chain.some((step) => step.file === file)) return [];
  return distinctFinds(runLauncher(scan, started.entry, command, started.args));
}

function entryOf({ repo }: Scan, { words, view }: Command): { entry: PythonEntry; args: Value[] } | undefined {
  const index = words.findIndex((word, position) => position > 0 && !/^-[^m]/.test(flat(word)));
  if (index < 0) return undefined;
  if (flat(words[index]!) !== '-m')
    return { entry: { file: locateFile(repo, view, words[index]!) }, args: words.slice(index + 1) };
  const module = words[index + 1] ? flat(words[index + 1]!) : '';
  const find = (name: string): string | undefined => findModule(repo, name, view.near, [view.cwd ?? ''])?.file;
  return { entry: { file: find(`${module}.__main__`) ?? find(module) }, args: words.slice(index + 2) };
}

export const pythonFamily: Family = { sources: [launchers], platforms: [startedLaunchers] };
