import { createHash } from 'node:crypto';
import { UsageError } from '../repo/errors';
import type { Shard } from '../report/audit-data';

export function parseShard(text: string): Shard {
  const [index, count] = /^(\d{1,4})\/(\d{1,4})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!index || !count || index > count)
    throw new UsageError(`--shard must be i/n with i from 1 to n, such as 2/8, not ${text}`);
  return { index, count };
}

/** By a hash of the name, so that shards agree even if a repository is created between their listings. */
export function isInShard(name: string, shard: Shard | undefined): boolean {
  if (!shard) return true;
  return createHash('sha256').update(name.toLowerCase()).digest().readUInt32BE() % shard.count === shard.index - 1;
}
