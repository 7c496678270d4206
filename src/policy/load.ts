import type { SourceFile } from '../repo/source-file';
import { builtInPolicies } from './built-in';
import type { Policy } from './policy';

/**
 * Reads users' policy files. Throws `UsageError` for any mistake, a duplicate id among them included. They may
 * supersede each other, the built-in rules and `otherIds`.
 */
export async function loadPolicies(
  sources: readonly SourceFile[],
  otherIds: readonly string[] = [],
): Promise<Policy[]> {
  if (sources.length === 0) return [];
  // Loading ajv takes longer than checking a small repository, and the built-in policies do not need it.
  const [{ Compiler }, { readPolicies }] = await Promise.all([import('./read/compiler'), import('./read/policy-file')]);
  return readPolicies(sources, new Compiler(), [...builtInPolicies().map(({ id }) => id), ...otherIds]);
}
