import type { Location } from '../../repo/location';
import type { Repo } from '../../repo/repo';
import { maskLine } from '../../spark/secrets';
import { known } from '../../values/text';
import type { Source } from '../document/shape';
import type { JobView } from '../document/view';
import type { Edit } from '../finding';

const YAML = /\.ya?ml$/;

/** The edit that puts `after` in place of a key or value, if the file holds that as a literal which nothing else uses. */
export function editOf({ repo, job }: JobView, source: Source, part: 'key' | 'value', after: string): Edit | undefined {
  // Renaming a key to one that the job already has would give it two values.
  if (part === 'key' && job.attempts.some(({ setting }) => setting.key === after)) return undefined;
  const edit = part === 'key' ? keyEdit(repo, source, after) : valueEdit(repo, source, after);
  const line = edit && lineAt(repo, edit.at);
  // A suggested change repeats its whole line, so one with a secret in it gets none.
  return line !== undefined && maskLine(line) === line && edit!.before !== after ? edit : undefined;
}

function keyEdit(repo: Repo, { setting }: Source, after: string): Edit | undefined {
  if (!setting) return undefined;
  const { key, at } = setting;
  const line = lineAt(repo, at) ?? '';
  const start = line.indexOf(key, at.column - 1);
  if (start < 0 || line.includes(key, start + 1)) return undefined;
  const neighbours = (line[start - 1] ?? '') + (line[start + key.length] ?? '');
  return /[\w.]/.test(neighbours) ? undefined : { at: rangeOn(at, start + 1, key.length), before: key, after };
}

function valueEdit(repo: Repo, { value, at }: Source, after: string): Edit | undefined {
  if (!at || at.endColumn === undefined || at.endLine !== at.line) return undefined;
  const line = lineAt(repo, at) ?? '';
  const before = line.slice(at.column - 1, at.endColumn - 1);
  if (!value) return before ? { at, before, after } : undefined;
  const [piece, ...others] = value.kind === 'text' ? value.parts : [];
  if (piece?.kind !== 'piece' || !piece.verbatim || piece.via || others.length > 0 || before !== known(value))
    return undefined;
  const isString = value.kind === 'text' && value.type === 'string';
  // Unquoted in YAML, `true` in place of `yes` is no longer the string that a manifest's schema asks for.
  const becomesTyped = /^(true|false|[\d.]+)$/.test(after) && /\s/.test(line[at.column - 2] ?? '');
  const keepsSyntax = YAML.test(at.file) ? !(isString && becomesTyped) : isString;
  return keepsSyntax ? { at, before, after } : undefined;
}

function lineAt(repo: Repo, at: Location): string | undefined {
  return repo.tryRead(at.file)?.line(at.line);
}

function rangeOn({ file, line }: Location, column: number, length: number): Location {
  return { file, line, column, endLine: line, endColumn: column + length };
}
