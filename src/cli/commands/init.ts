import { lstatSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CONFIG_PATHS } from '../../config/load';
import { pathWithin } from '../../config/trees';
import { directoryRepo } from '../../repo/directory';
import { messageOf, UsageError } from '../../repo/errors';
import { foldersAbove, isInside } from '../../repo/paths';
import { defineCommand } from '../command';
import { print } from '../output';

const WORKFLOW_PATH = '.github/workflows/sparkgate.yml';

const WORKFLOW = `name: sparkgate

on:
  pull_request:
  merge_group:

permissions:
  contents: read
  pull-requests: write # for the comment and suggested changes

jobs:
  sparkgate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: sparkgate/sparkgate@v0
`;

const CONFIG = `# yaml-language-server: $schema=https://raw.githubusercontent.com/sparkgate/sparkgate/v0/schemas/config.schema.json
# Every key is optional. See https://github.com/sparkgate/sparkgate/blob/v0/docs/configuration.md

# The level of a rule: error, warning, notice or off. \`sparkgate rules\` lists them.
rules:
  # unbounded-dynamic-allocation: warning

# Files that hold no jobs of yours.
exclude:
  # - sandbox/**

# What one node offers, to check that executors fit.
clusters:
  # main: { nodes: 3, cores: 15, memory: 119g }

# Facts that the files do not show.
jobs:
  # - { match: dags/**, sparkVersion: 3.5.1 }

# Findings that you accept.
waivers:
  # - { rule: hardcoded-master, path: tools/**, reason: Runs on laptops }
`;

export const command = defineCommand({
  operands: '[DIR]',
  options: {},
  run(_options, [directory = '.']) {
    const repo = directoryRepo(directory);
    const usesAction = (path: string): boolean =>
      isInside(path, '.github/workflows') && /uses:\s*["']?sparkgate\/sparkgate@/.test(repo.tryRead(path)?.text ?? '');
    const lines = [
      create(directory, WORKFLOW_PATH, WORKFLOW, repo.files.find(usesAction)),
      create(
        directory,
        'sparkgate.yml',
        CONFIG,
        CONFIG_PATHS.find((path) => repo.has(path)),
      ),
    ];
    print(`${lines.join('\n')}\nRun sparkgate check to see today's findings; pull requests fail only on new errors.\n`);
    return 0;
  },
});

/** Never replaces a file, and never writes through a link that leaves the repository. */
function create(directory: string, path: string, content: string, existing: string | undefined): string {
  const isThere = (inside: string): boolean =>
    lstatSync(join(directory, inside), { throwIfNoEntry: false }) !== undefined;
  try {
    if (existing !== undefined || isThere(path)) return `Kept ${existing ?? path}, which is already there.`;
    const nearestFolder = realpathSync(join(directory, foldersAbove(path).find(isThere)!));
    if (pathWithin(realpathSync(directory), nearestFolder) === undefined)
      throw new Error('a link leaves the repository');
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    writeFileSync(join(directory, path), content, { flag: 'wx' });
    return `Wrote ${path}.`;
  } catch (error) {
    throw new UsageError(`${path} cannot be written (${(error as NodeJS.ErrnoException).code ?? messageOf(error)})`);
  }
}
