import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { makeDirectory, writeFiles } from './repos';

/** Files to write; null removes one. */
export type Changes = Record<string, string | Buffer | null>;

/** Fixed names and dates, so that the same files give the same commit ids. */
const IDENTITY = Object.fromEntries(
  ['AUTHOR', 'COMMITTER'].flatMap((role) => [
    [`GIT_${role}_NAME`, 'test'],
    [`GIT_${role}_EMAIL`, 'test@example.com'],
    [`GIT_${role}_DATE`, '2027-01-01T00:00:00Z'],
  ]),
);

export function git(directory: string, ...args: string[]) {
  const env = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: '1', ...IDENTITY };
  return execFileSync('git', args, { cwd: directory, env, encoding: 'utf8', stdio: 'pipe' }).trimEnd();
}

export function change(directory: string, changes: Changes) {
  for (const [path, content] of Object.entries(changes)) {
    if (content === null) rmSync(join(directory, path));
    else writeFiles(directory, { [path]: content });
  }
}

export function commit(directory: string, changes: Changes = {}) {
  change(directory, changes);
  git(directory, 'add', '--all');
  git(directory, 'commit', '--quiet', '--allow-empty', '--message', 'change');
  return git(directory, 'rev-parse', 'HEAD');
}

/** A repository on the branch main with one commit. */
export function makeRepository(files: Changes) {
  const directory = makeDirectory();
  git(directory, 'init', '--quiet', '--template=', '--initial-branch=main');
  commit(directory, files);
  return directory;
}
