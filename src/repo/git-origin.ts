import { git, GitError, isCommitId, isShallow, resolveCommit } from './git';

const TIMEOUT = 120_000;

/** A token, and the one server that it may be sent to. */
export interface GitLogin {
  readonly serverUrl: string;
  readonly token: string;
}

/** A checkout's `origin`. Only objects are fetched: no ref moves and no file is checked out. Throws `GitError`. */
export class Origin {
  constructor(
    private readonly directory: string,
    private readonly login?: GitLogin,
  ) {}

  /** Makes sure that a commit and its tree are here. */
  fetch(commit: string): void {
    if (resolveCommit(this.directory, commit)) return;
    // A depth would turn a full clone into a shallow one under the workflow's later steps.
    const depth = isShallow(this.directory) ? ['--depth=1'] : [];
    this.run(['fetch', '--quiet', '--no-tags', '--no-recurse-submodules', '--no-auto-gc', ...depth, 'origin', commit]);
  }

  /** The commit that a full ref name points to there, if it exists. */
  tipOf(ref: string): string | undefined {
    const lines = this.run(['ls-remote', 'origin', ref]).split('\n');
    const commit = lines.find((line) => line.endsWith(`\t${ref}`))?.split('\t')[0];
    return isCommitId(commit) ? commit : undefined;
  }

  /** First with what the checkout has. With `persist-credentials: false` it has nothing, and the token is tried. */
  private run(args: readonly string[]): string {
    try {
      return git(this.directory, args, { timeout: TIMEOUT }).toString();
    } catch (error) {
      if (!this.login || !(error instanceof GitError) || !NEEDS_LOGIN.test(error.message)) throw error;
      return git(this.directory, args, { timeout: TIMEOUT, env: loginVariables(this.login) }).toString();
    }
  }
}

const NEEDS_LOGIN = /could not read Username|Authentication failed|not found|\b40[13]\b/i;

/** Through the environment, so that the token is in no process's arguments. */
function loginVariables({ serverUrl, token }: GitLogin): Record<string, string> {
  const index = Number(process.env.GIT_CONFIG_COUNT) || 0;
  return {
    GIT_CONFIG_COUNT: String(index + 1),
    [`GIT_CONFIG_KEY_${index}`]: `http.${serverUrl}/.extraheader`,
    [`GIT_CONFIG_VALUE_${index}`]: `Authorization: basic ${Buffer.from(`x-access-token:${token}`).toString('base64')}`,
  };
}
