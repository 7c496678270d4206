import { releaseOfCommand } from '../../eval/helm/command';
import { releaseDocuments } from '../../eval/helm/source';
import type { Platform } from '../platform';

/** A script that installs a chart is the launcher of that release's jobs. */
export const helmCommands: Platform = (scan) => ({
  read(evidence) {
    const release = evidence.kind === 'command' ? releaseOfCommand(scan.repo, evidence) : undefined;
    return release ? releaseDocuments(scan, release) : [];
  },
});
