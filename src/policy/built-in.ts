import { fileStart } from '../repo/location';
import type { Severity } from './finding';
import type { Policy } from './policy';

const RAISED_BY_GATE: [string, Severity, string][] = [
  ['unreadable-file', 'warning', 'A file that looks like a Spark job cannot be read'],
  ['invalid-waiver', 'error', 'A waiver is not valid'],
  ['expired-waiver', 'warning', 'A waiver has expired'],
  ['unused-waiver', 'notice', 'A waiver hides nothing'],
];

/** Every policy of `policies/`, the strict ones included. */
export function builtInPolicies(): readonly Policy[] {
  return RAISED_BY_GATE.map(([id, severity, title]) => ({
    id,
    severity,
    title,
    supersedes: [],
    at: fileStart(`policies/${id}.yml`),
  }));
}
