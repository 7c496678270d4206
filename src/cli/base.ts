import type { Base } from '../gate/compare-outcome';
import { checkoutPrefix, GitError, mergeBase, resolveCommit } from '../repo/git';
import { commitRepo } from '../repo/git-tree';

/** Where the checkout's history left a revision, so that later work on that branch is not taken for the change. */
export function baseAt(directory: string, revision: string): Base | { readonly problem: string } {
  try {
    checkoutPrefix(directory);
    const tip = resolveCommit(directory, revision);
    if (!tip) return { problem: `the base ${revision} is no commit of this checkout` };
    const commit = mergeBase(directory, tip, 'HEAD') ?? tip;
    return { commit, repo: commitRepo(directory, commit) };
  } catch (error) {
    if (error instanceof GitError) return { problem: `the base ${revision} cannot be read: ${error.message}` };
    throw error;
  }
}
