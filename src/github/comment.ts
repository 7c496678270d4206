import { createHash } from 'node:crypto';
import { GitHubError } from './client';
import { lookThenWrite, type PullRequest } from './pull-request';

/** Under GitHub's 65,536 characters, with room for the marker. */
const MOST_BYTES = 60_000;
const FALLBACK_BYTES = 4000;

export interface StickyComment {
  /** Tells this check's comment from those of other workflows, jobs and folders. */
  readonly key: string;
  /** If not, an earlier comment is brought up to date, and none is added. */
  readonly isWorthPosting: boolean;
  render(mostBytes: number): string;
}

export function fingerprint(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

/** Keeps one comment on a pull request. Gives what it did, for the log. */
export async function keepComment(pull: PullRequest, comment: StickyComment): Promise<string> {
  const write = (bytes: number): Promise<string> =>
    lookThenWrite(pull.client, () => writeComment(pull, comment, bytes));
  try {
    return await write(MOST_BYTES);
  } catch (error) {
    const mayBeTooLong = error instanceof GitHubError && error.status === 422;
    if (!mayBeTooLong || comment.render(MOST_BYTES) === comment.render(FALLBACK_BYTES)) throw error;
    return write(FALLBACK_BYTES);
  }
}

async function writeComment(pull: PullRequest, comment: StickyComment, mostBytes: number): Promise<string> {
  const marker = `<!-- sparkgate:${fingerprint(comment.key)} -->`;
  const issues = `${pull.repositoryPath}/issues`;
  const [earlier] = await pull.ownComments(`${issues}/${pull.number}/comments`, marker);
  if (!earlier && !comment.isWorthPosting) return 'No comment is needed: the pull request touches no Spark job.';
  const body = `${marker}\n${comment.render(mostBytes)}`;
  if (earlier?.body?.trim() === body.trim()) return 'The comment is up to date.';
  await pull.assertCurrent();
  if (earlier) await pull.client.send('PATCH', `${issues}/comments/${earlier.id}`, { body }, true);
  else await pull.client.send('POST', `${issues}/${pull.number}/comments`, { body });
  return earlier ? 'Updated the comment.' : 'Posted the comment.';
}
