import type { Job } from '../jobs/job';
import type { Location } from '../repo/location';
import type { Repo } from '../repo/repo';
import { MASK, maskLine, maskSecrets, secretRanges } from '../spark/secrets';
import { asText, display, flat, HOLE, slice } from '../values/text';
import type { Value } from '../values/value';

/** A shorter secret is masked only where it is written, since elsewhere it is likely an ordinary word. */
const DISTINCTIVE_LENGTH = 8;

/** The literal secrets that some jobs hold, kept out of everything that a report shows. */
export class Secrets {
  private readonly texts = new Set<string>();
  private readonly places: Location[] = [];

  constructor(jobs: readonly Job[]) {
    for (const job of jobs) for (const [name, value] of namedValues(job)) this.collect(name, value);
  }

  /** The value of a property or variable, or an argument after the word `name`. */
  value(name: string, value: Value | string): string {
    let text = maskSecrets(name, typeof value === 'string' ? value : display(value));
    for (const secret of this.texts) text = text.replaceAll(secret, MASK);
    return text;
  }

  /** A sentence that may quote code. */
  sentence(text: string): string {
    return text.replace(/`[^`]+`/g, (code) => `\`${maskLine(code.slice(1, -1), this.texts)}\``);
  }

  /** A line of a file, with its columns kept. Undefined if there is no such line. */
  line(repo: Repo, { file, line }: Location): string | undefined {
    const written = repo.tryRead(file)?.line(line);
    if (written === undefined) return undefined;
    let text = maskLine(written, this.texts);
    for (const at of this.places) {
      const lastLine = at.endLine ?? at.line;
      if (at.file !== file || line < at.line || line > lastLine) continue;
      const start = line === at.line ? Math.min(at.column - 1, text.length) : 0;
      const end = line === lastLine && at.endColumn ? Math.min(at.endColumn - 1, text.length) : text.length;
      if (start < end) text = text.slice(0, start) + '*'.repeat(end - start) + text.slice(end);
    }
    return text;
  }

  private collect(name: string, value: Value): void {
    for (const part of asText(value).parts) {
      if (part.kind === 'unknown') part.options?.forEach((option) => this.collect(name, option));
    }
    const text = flat(value);
    for (const { start, end } of secretRanges(name, text)) {
      if (end - start >= DISTINCTIVE_LENGTH) this.texts.add(text.slice(start, end).replaceAll(HOLE, '<?>'));
      for (const part of slice(value, start, end).parts) this.places.push(part.at);
    }
  }
}

function* namedValues(job: Job): Iterable<[string, Value]> {
  for (const { setting } of job.attempts) yield [setting.key, setting.value];
  for (const { name, submitter, driver, executor } of job.env) {
    for (const side of [submitter, driver, executor]) if (side?.value) yield [name, side.value];
  }
  const words = job.launch.application?.arguments ?? [];
  for (const [index, word] of words.entries()) yield [index ? flat(words[index - 1]!) : '', word];
}
