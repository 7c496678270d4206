import { readFileSync } from 'node:fs';
import { messageOf, UsageError } from '../repo/errors';
import { isCommitId } from '../repo/git';

/** What started the workflow, and where. */
export interface WorkflowRun {
  readonly event: string;
  /** `owner/name`. */
  readonly repository?: string;
  readonly commit?: string;
  readonly workspace: string;
  readonly serverUrl: string;
  readonly url?: string;
  /** The same for every run of this step's job. */
  readonly jobKey: string;
  readonly defaultBranch?: string;
  readonly pull?: PullRequestEvent;
  /** The commit before a push or a merge queue's group; null for a push that makes a new ref. */
  readonly before?: string | null;
  /** The branch that the change is proposed for, on a pull request or in a merge queue. */
  readonly targetBranch?: string;
}

export interface PullRequestEvent {
  readonly number: number;
  readonly head: string;
  readonly base?: string;
  readonly isFork: boolean;
}

interface Payload {
  readonly before?: string;
  readonly repository?: { readonly default_branch?: string };
  readonly merge_group?: { readonly base_sha?: string; readonly base_ref?: string };
  readonly number?: number;
  readonly pull_request?: { readonly number?: number; readonly head?: Branch; readonly base?: Branch };
}

interface Branch {
  readonly sha?: string;
  readonly ref?: string;
  readonly repo?: { readonly full_name?: string } | null;
}

export function readWorkflowRun(env: NodeJS.ProcessEnv): WorkflowRun {
  const payload = readPayload(env.GITHUB_EVENT_PATH);
  const [event, repository] = [env.GITHUB_EVENT_NAME ?? '', env.GITHUB_REPOSITORY];
  const serverUrl = (env.GITHUB_SERVER_URL || 'https://github.com').replace(/\/+$/, '');
  const before = event === 'push' ? (commitOf(payload.before) ?? null) : commitOf(payload.merge_group?.base_sha);
  return {
    event,
    repository,
    commit: commitOf(env.GITHUB_SHA),
    workspace: env.GITHUB_WORKSPACE || process.cwd(),
    serverUrl,
    url: repository && env.GITHUB_RUN_ID && `${serverUrl}/${repository}/actions/runs/${env.GITHUB_RUN_ID}`,
    jobKey: [env.GITHUB_WORKFLOW, env.GITHUB_JOB].join('\n'),
    defaultBranch: payload.repository?.default_branch,
    pull: pullRequestOf(payload, repository),
    before,
    targetBranch: payload.pull_request?.base?.ref ?? payload.merge_group?.base_ref?.replace(/^refs\/heads\//, ''),
  };
}

/** Whether the files come from someone who may want the check to pass. */
export function isProposal({ event, pull }: WorkflowRun): boolean {
  return pull !== undefined || event === 'merge_group' || event.startsWith('pull_request');
}

function readPayload(path: string | undefined): Payload {
  try {
    return (path && JSON.parse(readFileSync(path, 'utf8'))) || {};
  } catch (error) {
    throw new UsageError(`the event file ${path} cannot be read: ${messageOf(error)}`);
  }
}

function commitOf(text: string | undefined): string | undefined {
  return isCommitId(text) ? text : undefined;
}

function pullRequestOf({ pull_request: pull, number }: Payload, repository?: string): PullRequestEvent | undefined {
  const [head, id] = [commitOf(pull?.head?.sha), pull?.number ?? number];
  if (!pull || !head || !Number.isInteger(id)) return undefined;
  const source = pull.head?.repo;
  const isFork = source !== undefined && source?.full_name !== repository;
  return { number: id!, head, base: commitOf(pull.base?.sha), isFork };
}
