import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { git, GitError } from './git';

/** `owner/name` of a clone, by which the organisation's waivers know it. */
export function originName(directory: string): string | undefined {
  if (!existsSync(join(directory, '.git'))) return undefined;
  try {
    const url = git(directory, ['config', '--get', 'remote.origin.url']).toString().trim();
    return /^(?:\w+:\/\/[^/]+\/|[^/:]+@[^/:]+:)([\w.-]+\/[\w.-]+?)(?:\.git)?\/?$/.exec(url)?.[1];
  } catch (error) {
    if (error instanceof GitError) return undefined;
    throw error;
  }
}
