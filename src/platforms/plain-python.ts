import { mayLoad, moduleFiles } from '../eval/code/python/import-graph';
import type { Command } from '../eval/evidence';
import { locateFile } from '../eval/file-view';
import type { Scan } from '../eval/scan';
import { splitWords } from '../eval/shell/run';
import { nameOf } from '../repo/paths';
import { usedAt } from '../values/origin';
import { asText, flat, known } from '../values/text';
import type { Application, Launch } from './launch';
import type { Platform } from './platform';
import { readSubmit } from './submit';

const mayStartSpark = mayLoad(/getOrCreate|SparkSession|(Spark|Streaming|SQL|Hive|Glue|Sedona)Context/);

/** `python job.py`. It is a job only if the code turns out to start Spark, which then runs spark-submit itself. */
export const plainPython: Platform = (scan) => ({
  read: (evidence) => (evidence.kind === 'command' ? launchesOf(scan, evidence) : []),
});

function launchesOf(scan: Scan, command: Command): Launch[] {
  const [program] = command.words;
  const application =
    program && /^python[\d.]*$/.test(nameOf(flat(program))) ? applicationOf(scan, command) : undefined;
  if (!application) return [];
  const files = application.module ? moduleFiles(scan.repo, application.module) : [application.file!];
  if (!mayStartSpark(scan.repo, files)) return [];
  const variable = command.env.get('PYSPARK_SUBMIT_ARGS');
  const words = variable ? splitWords(asText(usedAt(variable.value, variable.at))) : [];
  const { options: _, ...submitted } = readSubmit(scan, words, command);
  const { chain, name, target, view, image } = command;
  return [{ ...submitted, platform: 'python', start: 'python', application, chain, name, target, view, image }];
}

function applicationOf(scan: Scan, { words, view }: Command): Application | undefined {
  for (let index = 1; index < words.length; index++) {
    const word = words[index]!;
    const written = flat(word);
    if (written === '-m') {
      const module = known(words[index + 1]);
      return module ? { module, language: 'python', arguments: words.slice(index + 2) } : undefined;
    }
    if (written === '-c' || written === '-') return undefined;
    if (written === '-W' || written === '-X') index++;
    if (written.startsWith('-')) continue;
    const file = locateFile(scan.repo, view, word);
    return file === undefined
      ? undefined
      : { resource: word, file, language: 'python', arguments: words.slice(index + 1) };
  }
  return undefined;
}
