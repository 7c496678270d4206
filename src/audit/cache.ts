import { appendFileSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { isBlob, type RemoteFile } from '../github/remote';
import { messageOf, UsageError } from '../repo/errors';
import { isCommitId } from '../repo/git';
import type { RepositoryAudit } from '../report/audit-data';

export function defaultCacheDirectory(): string {
  return join(process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), '.cache'), 'sparkgate');
}

/** A repository that an unfinished audit got through, as it was at its last push. */
export interface Finished {
  readonly pushedAt?: string;
  readonly audit: RepositoryAudit;
}

/** What audits keep on disk: files and listings by git's own ids, which never go stale. It holds private source. */
export class AuditCache {
  constructor(private readonly directory: string) {
    this.change(directory, () => mkdirSync(directory, { recursive: true, mode: 0o700 }));
  }

  blob(sha: string): Buffer | undefined {
    const bytes = readIfThere(this.pathOf('blobs', sha));
    return bytes && isBlob(bytes, sha) ? bytes : undefined;
  }

  keepBlob(sha: string, bytes: Buffer): void {
    this.write(this.pathOf('blobs', sha), bytes);
  }

  listing(commit: string): RemoteFile[] | undefined {
    return parsed(readIfThere(this.pathOf('trees', commit))?.toString() ?? '') as RemoteFile[] | undefined;
  }

  keepListing(commit: string, files: readonly RemoteFile[]): void {
    this.write(this.pathOf('trees', commit), JSON.stringify(files));
  }

  /** By name. An interruption may have cut a line short, and that repository is audited again. */
  finished(run: string): Map<string, Finished> {
    const lines = readIfThere(this.pathOf('runs', run))?.toString().split('\n') ?? [];
    const entries = lines.flatMap((line) => (parsed(line) as Finished | undefined) ?? []);
    return new Map(entries.map((entry) => [entry.audit.name, entry]));
  }

  keepFinished(run: string, entry: Finished): void {
    const path = this.pathOf('runs', run);
    this.change(path, () => appendFileSync(path, `\n${JSON.stringify(entry)}`, { mode: 0o600 }));
  }

  forget(run: string): void {
    rmSync(this.pathOf('runs', run), { force: true });
  }

  private pathOf(kind: string, id: string): string {
    if (!isCommitId(id)) throw new Error('GitHub gave something that is no object id');
    return join(this.directory, kind, id.slice(0, 2), id.slice(2));
  }

  /** Whole or not at all, since shards may share the cache and a run may be cut off. */
  private write(path: string, content: Buffer | string): void {
    const draft = `${path}.${process.pid}`;
    this.change(path, () => {
      writeFileSync(draft, content, { mode: 0o600 });
      renameSync(draft, path);
    });
  }

  private change(path: string, act: () => void): void {
    try {
      mkdirSync(dirname(path), { recursive: true });
      act();
    } catch (error) {
      const cause = (error as NodeJS.ErrnoException).code ?? messageOf(error);
      throw new UsageError(`the cache ${this.directory} cannot be written (${cause}); choose another with --cache`);
    }
  }
}

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
