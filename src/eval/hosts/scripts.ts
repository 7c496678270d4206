import { nameOf } from '../../repo/paths';
import type { Source } from '../evidence';
import { MENTIONS_LAUNCHER } from '../shell/launchers';
import { runScriptFile } from '../shell/run';
import { isShellScript } from '../shell/scripts';

const CALLS_ANOTHER =
  /\.sh\b|\b(source|make|docker|podman|eval)\b|bin\/(?!(env|(ba)?sh)\b)|(^|\s)\.[ /]|^\s*"?\$|\$\{?\w+\}?"?\/[\w-]+"? /m;
export const BUILDS_IMAGE = /\bbuild\b.*\s(-t|--tag)\b/;
const BUILD_WRAPPERS = /^(gradlew|mvnw|sbtx?|configure|activate|spark-env\.sh)$/;

/** Whether text that a shell runs may lead to a launch, by itself or through another file. */
export const MAY_LAUNCH = { test: (text: string): boolean => MENTIONS_LAUNCHER.test(text) || CALLS_ANOTHER.test(text) };

/** Every shell script, run with unknown arguments. */
export const scriptCommands: Source = function* (scan) {
  const hinted = { test: (text: string): boolean => text.startsWith('#!') && MAY_LAUNCH.test(text) };
  const unnamed = scan.repo.withExtension('').filter((path) => !BUILD_WRAPPERS.test(nameOf(path)));
  const named = scan.repo
    .withExtension('sh', 'bash', 'ksh', 'zsh', 'sbatch', 'slurm')
    .filter((path) => !BUILD_WRAPPERS.test(nameOf(path)));
  const sources = [...scan.candidates(named, MAY_LAUNCH), ...scan.candidates(unnamed, hinted)];
  // Scripts that build an image go first, so that the others can tell what it holds.
  for (const source of new Set([...sources.filter(({ text }) => BUILDS_IMAGE.test(text)), ...sources])) {
    if (isShellScript(source)) yield* scan.attempt(source.path, () => runScriptFile(scan, source)) ?? [];
  }
};
