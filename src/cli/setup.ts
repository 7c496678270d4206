import { dateOf } from '../config/dates';
import type { ConfigOptions } from '../config/load';
import type { RemoteReader } from '../config/trees';
import type { Options, OptionValues } from './command';

/** The options of every command that reads a repository's jobs. */
export const REPOSITORY_OPTIONS = {
  config: { value: 'FILE', description: 'The configuration, in place of sparkgate.yml' },
  policy: { value: 'POLICY', description: "The organisation's policy: a path, a preset or owner/repo/path@ref" },
  repository: { value: 'OWNER/NAME', description: "This repository's name, for the organisation's waivers" },
  'spark-version': { value: 'VERSION', description: 'The Spark version of jobs that declare none' },
} as const satisfies Options;

export const OUTPUT_OPTION = {
  output: { value: 'FILE', description: 'Write to this file instead of standard output' },
} as const satisfies Options;

export function configOptions(root: string, options: Partial<OptionValues<typeof REPOSITORY_OPTIONS>>): ConfigOptions {
  return {
    root,
    config: options.config,
    policy: options.policy,
    repository: options.repository,
    sparkVersion: options['spark-version'],
    today: dateOf(new Date()),
    remote: lazyRemote(),
  };
}

/** Most runs read no central policy, and load none of this. */
function lazyRemote(): RemoteReader {
  let reader: RemoteReader | undefined;
  return async (repository, ref) => {
    const [{ GitHubClient }, { remoteReader }] = await Promise.all([
      import('../github/client'),
      import('../github/remote'),
    ]);
    reader ??= remoteReader(new GitHubClient({ token: process.env.GITHUB_TOKEN || process.env.GH_TOKEN }));
    return reader(repository, ref);
  };
}
