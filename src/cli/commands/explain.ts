import { loadConfig } from '../../config/load';
import { findJobs } from '../../jobs/inventory';
import { directoryRepo } from '../../repo/directory';
import { jobView } from '../../report/explain/view';
import { pointOf, toJson } from '../../report/json';
import { defineCommand } from '../command';
import { print } from '../output';
import { configOptions, OUTPUT_OPTION, REPOSITORY_OPTIONS } from '../setup';

export const command = defineCommand({
  operands: '[DIR]',
  options: {
    format: { choices: ['json'], default: 'json', description: 'The format' },
    ...OUTPUT_OPTION,
    ...REPOSITORY_OPTIONS,
  },
  async run(options, [directory = '.']) {
    const repo = directoryRepo(directory);
    const config = await loadConfig(repo, configOptions(directory, options));
    const { jobs, unreadable } = await findJobs(repo, { facts: config.facts, exclude: config.isExcluded });
    const problems = unreadable.map(({ at, message }) => ({ ...pointOf(at), message }));
    print(toJson({ version: 1, jobs: jobs.map((job) => jobView(job)), unreadable: problems }), options.output);
    return 0;
  },
});
