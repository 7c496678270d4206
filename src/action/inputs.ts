import { getInput } from '@actions/core';
import type { FailOn } from '../gate/verdict';
import { SEVERITIES } from '../policy/finding';
import { oneOf } from '../repo/choices';

export interface Inputs {
  readonly path: string;
  readonly config?: string;
  readonly policy?: string;
  readonly policyToken?: string;
  readonly sparkVersion?: string;
  readonly sarifFile?: string;
  readonly failOn: FailOn;
  readonly onlyNew: boolean;
  readonly comment: boolean;
  readonly suggestions: boolean;
  readonly checkRun: boolean;
  readonly token?: string;
}

/** An empty input, as an unset expression gives, means its default. */
export function readInputs(): Inputs {
  return {
    path: text('path') ?? '.',
    config: text('config'),
    policy: text('policy'),
    policyToken: text('policy-token'),
    sparkVersion: text('spark-version'),
    sarifFile: text('sarif-file'),
    failOn: oneOf('the input fail-on', text('fail-on') ?? 'error', [...SEVERITIES, 'never']),
    onlyNew: isOn('only-new', true),
    comment: isOn('comment', true),
    suggestions: isOn('suggestions', true),
    checkRun: isOn('check-run', false),
    token: text('token'),
  };
}

function text(name: string): string | undefined {
  return getInput(name) || undefined;
}

function isOn(name: string, fallback: boolean): boolean {
  return oneOf(`the input ${name}`, text(name)?.toLowerCase() ?? String(fallback), ['true', 'false']) === 'true';
}
