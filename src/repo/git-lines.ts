import { git } from './git';

/** A run of lines that a diff replaces. An empty run starts at the line before it. */
export interface Hunk {
  readonly oldStart: number;
  readonly oldCount: number;
  readonly newStart: number;
  readonly newCount: number;
}

export function hunksOf(patch: string): Hunk[] {
  return [...patch.matchAll(/(?:^|\n)@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/g)].map((match) => ({
    oldStart: Number(match[1]),
    oldCount: Number(match[2] ?? 1),
    newStart: Number(match[3]),
    newCount: Number(match[4] ?? 1),
  }));
}

/** The number that a line of one commit has in another; undefined if it is not there. */
export type LineMap = (file: string, line: number) => number | undefined;

/** For files under `directory`, by their paths from it. */
export function lineMap(directory: string, from: string, to: string): LineMap {
  const plain = ['--relative', '--no-renames', '--no-ext-diff', '--no-textconv', '--no-color'];
  const diff = (options: string[], paths: string[] = []): string =>
    git(directory, ['diff', ...plain, ...options, from, to, '--', ...paths]).toString();
  const differing = new Set(diff(['--name-only', '-z']).split('\0'));
  const hunks = new Map<string, Hunk[]>();
  return (file, line) => {
    if (!differing.has(file)) return line;
    if (!hunks.has(file)) hunks.set(file, hunksOf(diff(['--text', '--unified=0', '--inter-hunk-context=0'], [file])));
    let shift = 0;
    for (const { oldStart, oldCount, newCount } of hunks.get(file)!) {
      if (oldCount === 0 ? line <= oldStart : line < oldStart) break;
      if (line < oldStart + oldCount) return undefined;
      shift += newCount - oldCount;
    }
    return line + shift;
  };
}
