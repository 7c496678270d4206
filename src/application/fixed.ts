import type { Process } from '../eval/code/machine';
import { sameLine } from '../repo/location';
import type { Setting } from '../spark/setting';
import { asText, known } from '../values/text';
import type { CodeRun } from './run';
import type { Submission } from './submission';

/** The keys that tie a job to one cluster or one size. Telling whether a key is fixed can cost a second run. */
const WATCHED = /^spark\.(master|remote|executor\.(memory|cores|instances)|cores\.max)$/;

/**
 * Marks the settings that code makes with the same text however it is started. To find them, the code runs again
 * knowing nothing of its arguments, environment, settings files and submitted values.
 */
export function markFixed(
  run: CodeRun,
  process: Process,
  submission: Submission,
  runAgain: (process: Process, submission: Submission) => CodeRun | undefined,
): readonly Setting[] {
  const isCandidate = (setting: Setting): boolean => WATCHED.test(setting.key) && isLiteral(setting, run.files);
  if (!run.settings.some(isCandidate)) return run.settings;
  const blind = runAgain(
    { ...process, env: new Map(), args: undefined, assumesFiles: true },
    { ...submission, conf: new Map(), isOpen: true, parameters: undefined },
  );
  const isFixed = (setting: Setting): boolean =>
    blind?.settings.some(
      (other) =>
        other.key === setting.key &&
        sameLine(other.at, setting.at) &&
        known(other.value) === known(setting.value) &&
        isLiteral(other, run.files),
    ) ?? false;
  return run.settings.map((setting) =>
    isCandidate(setting) && isFixed(setting) ? { ...setting, fixed: true } : setting,
  );
}

function isLiteral({ value, maybe, dropped }: Setting, code: ReadonlySet<string>): boolean {
  if (maybe || dropped?.cause === 'not-read') return false;
  return asText(value).parts.every((part) => part.kind === 'piece' && !part.assumed && code.has(part.at.file));
}
