import type { Definition } from './definition';
import definitions from './generated/policies.json';
import { validators } from './generated/validators';
import type { Policy } from './policy';

let policies: readonly Policy[] | undefined;

/** Every policy of `policies/`, the strict ones included, as `npm run generate:policies` compiled them. */
export function builtInPolicies(): readonly Policy[] {
  return (policies ??= (definitions as unknown as Definition[]).map((definition) => ({ ...definition, validators })));
}
