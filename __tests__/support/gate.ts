import { join } from 'node:path';
import { loadConfig, type ConfigOptions } from '../../src/config/load';
import { assess } from '../../src/gate/assess';
import { verdictOf } from '../../src/gate/verdict';
import { directoryRepo } from '../../src/repo/directory';
import { makeDirectory, type Files } from './repos';

export const TODAY = '2027-01-15';

type Options = Partial<ConfigOptions> & {
  /** The files of the organisation's policy, whose org.yml is given as the policy. */
  org?: Files;
};

export async function assessDirectory(root: string, { org, ...options }: Options = {}) {
  const repo = directoryRepo(root);
  const policy = org && join(makeDirectory(org), 'org.yml');
  return assess(repo, await loadConfig(repo, { today: TODAY, root, policy, ...options }));
}

export function assessFiles(files: Files, options?: Options) {
  return assessDirectory(makeDirectory(files), options);
}

/** Each finding as `severity rule file:line`; a policy outside the repository goes by its last name. */
export function listed(assessment) {
  return verdictOf(assessment).findings.map(
    ({ severity, rule, at }) => `${severity} ${rule} ${at.file.replace(/.*sparkgate-\w{6}\//, '')}:${at.line}`,
  );
}

export async function findingsIn(files: Files, options?: Options) {
  return listed(await assessFiles(files, options));
}

export const MEMORY_CAP = 'id: memory-cap\nseverity: error\nassert:\n  spark.executor.memory: { maxSize: 32g }\n';
