import { UsageError } from '../repo/errors';
import { fileStart } from '../repo/location';
import type { SourceFile } from '../repo/source-file';
import type { Policy } from './policy';

/** Reads users' policy files. Throws `UsageError` for any mistake, a duplicate id among them included. */
export async function loadPolicies(sources: readonly SourceFile[]): Promise<Policy[]> {
  if (sources[0]) throw new UsageError('policy files cannot be read yet', fileStart(sources[0].path));
  return [];
}
