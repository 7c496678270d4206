import { parse, type ParsedScript } from 'unbash';
import { oncePer } from '../../repo/collections';
import type { Location } from '../../repo/location';
import { extensionOf, folderOf, nameOf } from '../../repo/paths';
import type { SourceFile } from '../../repo/source-file';
import { inputOf, type Input } from '../../values/input';
import { asText, concat, fileText, flat, HOLE, replaceMatches, split } from '../../values/text';
import { checkoutPath, list, text, unknown, type Value } from '../../values/value';
import { locateFile, placesOf } from '../file-view';
import { findFile, scriptWritten } from './files';
import { isLauncher } from './launchers';
import { unmodelled } from './programs/unmodelled';
import type { Call, Frame, Shell, ShellFunction } from './shell';
import { quoted, soleHole } from './state/holes';
import type { State } from './state/state';

const SHEBANG = /^#!.*\b(ba|da|k|z|a)?sh\b/;
const PLACEHOLDER = /\$?\{\{(?: [^{}\n]*|\w+\.[^{}\n]*)\}\}/g;

export interface Parsed {
  readonly input: Input;
  readonly script: ParsedScript;
}

export function isShellScript(source: SourceFile): boolean {
  return source.text.startsWith('#!') ? SHEBANG.test(source.line(1)!) : /^(ba|k|z)?sh$/.test(extensionOf(source.path));
}

/** Parses a script. A template's `{{ placeholder }}` is a hole, and the script ends where its syntax breaks. */
function parseScript(source: SourceFile | Value): Parsed {
  let input = inputOf('kind' in source ? asText(source) : source);
  if (input.text.search(PLACEHOLDER) >= 0) {
    const whole = 'kind' in source ? source : fileText(source);
    input = inputOf(
      replaceMatches(whole, PLACEHOLDER, ([written], { at }) => ({
        ...unknown(`${quoted(written)} is filled in by a template`, at),
        spread: false,
      })),
    );
  }
  const script = parse(input.text);
  const [error] = script.errors ?? [];
  return {
    input,
    script: error ? { ...script, commands: script.commands.filter((statement) => statement.end < error.pos) } : script,
  };
}

export const parseFile = oncePer((source: SourceFile) => parseScript(source));

function runParsed(shell: Shell, { input, script }: Parsed, frame: Partial<Frame>): void {
  const [error] = script.errors ?? [];
  if (error && frame.file !== undefined && /spark[23]?-submit/.test(input.text)) {
    shell.evaluation.scan.report({
      at: input.locate(error.pos, error.pos),
      message: `it is not a valid shell script: ${error.message}`,
    });
  }
  shell.within({ ...frame, input }, () => shell.execute(script));
}

/** Runs text in this shell, as `eval` does. */
export function runText(shell: Shell, script: Value, at: Location | undefined): void {
  const hole = soleHole(script);
  if (hole?.options && !shell.isSpent) return shell.eachOf(hole.options, hole, (option) => runText(shell, option, at));
  shell.spend(flat(script).length / 50);
  const active = at ? enter(shell, 'eval') : shell.frame.active;
  if (active) runParsed(shell, parseScript(script), { active, chain: at ? shell.chainTo(at) : shell.frame.chain });
}

/** The running calls with one more; undefined if it would only go round again. */
export function enter(shell: Shell, name: string): Frame['active'] | undefined {
  const { active } = shell.frame;
  const { path } = shell.state;
  const earlier = active.filter((call) => call.name === name);
  const isUndecidedRecursion = name !== 'eval' && earlier.length > 1 && earlier.at(-1)!.path !== path;
  return shell.isSpent || isUndecidedRecursion || earlier.length > 20 ? undefined : [...active, { name, path }];
}

/** Runs something that `return` leaves, with its own positional parameters if there are any. */
function runReturning(shell: Shell, args: readonly Value[] | undefined, at: Location, run: () => void): void {
  const returns: State[] = [];
  const outer = shell.state.variables.get('@');
  if (args) shell.state.variables.set('@', { value: list(args, at), at });
  shell.within({ returns }, run);
  shell.join([...returns, shell.state]);
  if (args) shell.state.variables.set('@', outer);
}

export function callFunction(
  shell: Shell,
  { node, input, file }: ShellFunction,
  call: Call,
  chain: readonly Location[] = shell.chainTo(call.at),
): void {
  // With the budget spent, each function still runs once, so that no launch is lost.
  const isLastChance = shell.isSpent && !shell.evaluation.entered.has(node);
  const active = isLastChance
    ? [...shell.frame.active, { name: call.name, path: undefined }]
    : enter(shell, node.name.value);
  shell.evaluation.entered.add(node);
  if (!active) return void (shell.state.status = unmodelled(shell, call));
  const hidden: Frame['hidden'] = new Map([['FUNCNAME', shell.state.variables.get('FUNCNAME')]]);
  shell.state.variables.set('FUNCNAME', { value: text(node.name.value, call.at), at: call.at });
  runReturning(shell, call.args, call.at, () =>
    shell.within({ input, file, chain, active, hidden, loops: [] }, () => shell.execute(node.body)),
  );
  for (const [name, binding] of hidden) shell.state.variables.set(name, binding);
}

/** Runs a file in this shell, as `source` does. */
export function sourceFile(shell: Shell, source: SourceFile, args: readonly Value[] | undefined, at: Location): void {
  const active = shell.frame.active.some(({ name }) => name === source.path) ? undefined : enter(shell, source.path);
  if (active)
    runReturning(shell, args, at, () =>
      runParsed(shell, parseFile(source), { file: source.path, chain: shell.chainTo(at), active }),
    );
}

/** Runs a script from its start in a new shell. */
export function startScript(shell: Shell, source: SourceFile, args: readonly Value[], at: Location): void {
  const active = enter(shell, source.path);
  shell.state.variables.set('0', { value: checkoutPath(source.path, at), at });
  shell.state.variables.set('@', { value: list(args, at), at });
  if (active) runParsed(shell, parseFile(source), { file: source.path, active });
}

/** Runs the script at a path, if the repository has it or an earlier command wrote it. */
export function runScriptAt(
  shell: Shell,
  path: Value,
  { args, at }: Call,
  isScript: (source: SourceFile) => boolean,
): boolean {
  const written = scriptWritten(shell, path);
  const file = written ? undefined : (findFile(shell, path) ?? guessScript(shell, path));
  const source = file === undefined ? undefined : shell.repo.tryRead(file);
  if (source ? !isScript(source) : !written) return false;
  shell.spawn({ chain: shell.chainTo(at) }, (child) => {
    if (source) return startScript(child, source, args, at);
    child.state.variables.set('@', { value: list(args, at), at });
    runText(child, written!, at);
  });
  return true;
}

/** A script that is run where the repository's files lie at unknown paths, as in an image, is found by its name. */
function guessScript(shell: Shell, path: Value): string | undefined {
  const name = nameOf(flat(path));
  const isSparks = /^(start|stop)-|^(entrypoint|run|setup|install|init)\.sh$/.test(name);
  return name.endsWith('.sh') && !isSparks && placesOf(shell.view, path).length === 0
    ? locateFile(shell.repo, shell.view, path)
    : undefined;
}

/** Runs a command's first word if it is one of the repository's own scripts. */
export function runProgramFile(shell: Shell, program: Value, call: Call): boolean {
  const written = flat(program);
  const path = written.includes('/') ? program : searchPath(shell, program);
  if (!path || (isLauncher(call.name) && placesOf(shell.view, path).length === 0)) return false;
  const isOwn = (source: SourceFile): boolean =>
    isShellScript(source) &&
    !(isLauncher(call.name) && /org\.apache\.spark\.(deploy|repl|sql)|find-spark-home/.test(source.text));
  if (runScriptAt(shell, path, call, isOwn)) return true;
  const file = findFile(shell, path);
  if (file === undefined || !/^#!.*python/.test(shell.repo.tryRead(file)?.text ?? '')) return false;
  shell.invoke([text('python', program.at), path, ...call.args], call.at);
  return true;
}

function searchPath(shell: Shell, program: Value): Value | undefined {
  const name = flat(program);
  const named = shell.repo.named(name);
  if (name.includes(HOLE) || (named.length === 0 && !shell.frame.view.mounts?.length)) return undefined;
  const folders = split(shell.state.variables.get('PATH')?.value ?? text('', program.at), ':').filter((folder) =>
    flat(folder),
  );
  const paths = [...folders, '/usr/local/bin', '/usr/bin'].map((folder) => concat([folder, '/', program], program.at));
  const onPath = paths.find((path) => placesOf(shell.view, path).some((place) => shell.repo.has(place)));
  const isInstalled =
    named.length === 1 && !isLauncher(name) && (name.endsWith('.sh') || nameOf(folderOf(named[0]!)) === 'bin');
  return onPath ?? (isInstalled ? checkoutPath(named[0]!, program.at) : undefined);
}
