import { loadConfig } from '../../src/config/load';
import { assess } from '../../src/gate/assess';
import { verdictOf } from '../../src/gate/verdict';
import { directoryRepo } from '../../src/repo/directory';
import { makeDirectory, type Files } from './repos';

/** The verdict on a small repository, under its own configuration. */
export async function checkOf(files: Files, sparkVersion?: string) {
  const root = makeDirectory(files);
  const repo = directoryRepo(root);
  return verdictOf(await assess(repo, await loadConfig(repo, { root, sparkVersion, today: '2026-12-21' })));
}
