import { GitHubError } from '../github/client';
import { isBlob, type RemoteFile, type RemoteRepository } from '../github/remote';
import type { AuditCache } from './cache';
import type { Limiter } from './limiter';

const FEWEST_BATCHED = 4;
const BATCH_FILES = 100;
const BATCH_BYTES = 1024 * 1024;

/** Brings blobs into the cache, each once, even when several repositories want it at the same moment. */
export class Downloads {
  private readonly underWay = new Map<string, Promise<void>>();
  private hasGraphQl = true;

  constructor(
    private readonly cache: AuditCache,
    private readonly limit: Limiter,
  ) {}

  async fetch(repository: RemoteRepository, files: readonly RemoteFile[]): Promise<void> {
    const missing = (): RemoteFile[] =>
      [...new Map(files.map((file) => [file.sha, file])).values()].filter(({ sha }) => !this.cache.blob(sha));
    const shared = (): Promise<void>[] => files.flatMap(({ sha }) => this.underWay.get(sha) ?? []);
    // Another repository's failure is not this one's: what is still missing afterwards is asked for here.
    while (shared().length > 0) await Promise.allSettled(shared());
    const wanted = missing();
    const done = allOrFirstFailure(batchesOf(wanted).map((batch) => this.fetchBatch(repository, batch)));
    for (const { sha } of wanted) this.underWay.set(sha, done);
    try {
      await done;
    } finally {
      for (const { sha } of wanted) this.underWay.delete(sha);
    }
  }

  private async fetchBatch(repository: RemoteRepository, batch: readonly RemoteFile[]): Promise<void> {
    const together = await this.limit(() => this.askTogether(repository, batch));
    for (const [sha, bytes] of together) this.cache.keepBlob(sha, bytes);
    const fetchOne = async ({ sha, path }: RemoteFile): Promise<void> => {
      const bytes = await this.limit(() => repository.blob(sha));
      if (!isBlob(bytes, sha)) throw new Error(`GitHub sent other content than the commit has for ${path}`);
      this.cache.keepBlob(sha, bytes);
    };
    await allOrFirstFailure(batch.filter(({ sha }) => !together.has(sha)).map(fetchOne));
  }

  /** A short cut only: whatever it does not give is asked for alone. */
  private async askTogether(repository: RemoteRepository, batch: readonly RemoteFile[]): Promise<Map<string, Buffer>> {
    if (!this.hasGraphQl || batch.length < FEWEST_BATCHED) return new Map();
    try {
      return await repository.blobs(batch.map(({ sha }) => sha));
    } catch (error) {
      if (!(error instanceof GitHubError)) throw error;
      if (!error.isTransient && !error.isRateLimit) this.hasGraphQl = false;
      return new Map();
    }
  }
}

function batchesOf(files: readonly RemoteFile[]): RemoteFile[][] {
  const batches: RemoteFile[][] = [];
  let bytes = Infinity;
  for (const file of files) {
    if (bytes + file.size > BATCH_BYTES || batches.at(-1)!.length === BATCH_FILES) {
      batches.push([]);
      bytes = 0;
    }
    batches.at(-1)!.push(file);
    bytes += file.size;
  }
  return batches;
}

/** Unlike `Promise.all`, it leaves nothing running when it fails. */
async function allOrFirstFailure(tasks: readonly Promise<void>[]): Promise<void> {
  const failure = (await Promise.allSettled(tasks)).find((outcome) => outcome.status === 'rejected');
  if (failure) throw failure.reason;
}
