import { choiceOf, fieldsOf, oneOrMany, suggestion, textOf, wordsOf } from '../../config/fields';
import { PRESETS, type Word } from '../../config/config';
import { UnreadableError, UsageError } from '../../repo/errors';
import { fileStart } from '../../repo/location';
import { stemOf } from '../../repo/paths';
import type { SourceFile } from '../../repo/source-file';
import { readDocuments } from '../../values/documents';
import { entriesOf, getText } from '../../values/tree';
import type { Value } from '../../values/value';
import type { CheckDefinition } from '../definition';
import { readExample, type Example } from '../example';
import { SEVERITIES } from '../finding';
import { RAISED_BY_GATE, type Policy } from '../policy';
import { CHECK_KEYS, DEMANDS, readCheck, type CheckFields } from './check';
import type { Compiler } from './compiler';
import { KEYWORDS } from './keywords';
import { flagOf } from './literals';

export const POLICY_KEYS = [
  ...(['id', 'severity', 'title', 'why', 'url', 'preset', 'supersedes', 'checks', 'examples', '$schema'] as const),
  ...CHECK_KEYS,
];

/** A policy with the places of the ids that it supersedes, which only the whole set can check. */
interface Read {
  readonly policy: Policy;
  readonly supersedes: readonly Word[];
}

/** Reads policy files as one set, which may supersede each other and `otherIds`. Throws `UsageError` for any mistake. */
export function readPolicies(
  sources: readonly SourceFile[],
  compiler: Compiler,
  otherIds: readonly string[] = [],
): Policy[] {
  const all = sources.flatMap((source) =>
    documentsOf(source).map((document) =>
      isBareSchema(document) ? readBareSchema(document, source, compiler) : readPolicy(document, source, compiler),
    ),
  );
  const byId = new Map<string, Policy>();
  for (const { policy } of all) {
    const first = byId.get(policy.id)?.at;
    if (first) throw new UsageError(`the id ${policy.id} is already used at ${first.file}:${first.line}`, policy.at);
    byId.set(policy.id, policy);
  }
  const ids = [...byId.keys(), ...otherIds];
  for (const { text, at } of all.flatMap((read) => read.supersedes)) {
    if (!ids.includes(text)) throw new UsageError(`there is no rule ${text} to supersede${suggestion(text, ids)}`, at);
  }
  return [...byId.values()];
}

function documentsOf(source: SourceFile): Value[] {
  try {
    const documents = readDocuments(source);
    const policies = documents.flatMap(oneOrMany);
    if (policies.length === 0) throw new UsageError('the file holds no policy', fileStart(source.path));
    return policies;
  } catch (error) {
    throw error instanceof UnreadableError ? new UsageError(error.message, error.at) : error;
  }
}

function isBareSchema(document: Value): boolean {
  const keys = entriesOf(document).map((entry) => entry.key);
  const isOnlyOf = (own: readonly string[], other: readonly string[]): boolean =>
    keys.some((key) => own.includes(key) && !other.includes(key));
  const keywords = [...KEYWORDS.keys()].filter((keyword) => keyword !== 'description');
  if (isOnlyOf(POLICY_KEYS, keywords)) return false;
  return isOnlyOf(keywords, POLICY_KEYS) || /json-schema\.org/.test(getText(document, '$schema') ?? '');
}

function readBareSchema(schema: Value, source: SourceFile, compiler: Compiler): Read {
  const id = idOfFile(source);
  const policy: Policy = {
    id,
    severity: 'error',
    title: getText(schema, 'title') ?? id,
    why: getText(schema, 'description'),
    supersedes: [],
    at: schema.at,
    checks: [readCheck({ schema }, {}, schema, compiler)],
    validators: compiler.validators,
    examples: [],
  };
  return { policy, supersedes: [] };
}

function readPolicy(document: Value, source: SourceFile, compiler: Compiler): Read {
  const fields = fieldsOf(document, 'a policy', POLICY_KEYS);
  rejectEmptySections(document);
  const text = (key: keyof typeof fields): string | undefined => fields[key] && textOf(fields[key], key).trim();
  const id = text('id') ?? idOfFile(source);
  const at = (fields.id ?? document).at;
  if (!/^[\p{L}\p{N}][\p{L}\p{N}_./-]*$/u.test(id)) {
    throw new UsageError(`the id "${id}" must be one word of letters, digits and dashes`, at);
  }
  const isRaisedByGate = RAISED_BY_GATE.includes(id) && !fields.checks && !DEMANDS.some((key) => fields[key]);
  const supersedes = wordsOf(fields.supersedes, 'supersedes');
  const policy: Policy = {
    id,
    severity: fields.severity ? choiceOf(fields.severity, 'severity', SEVERITIES) : 'error',
    preset: fields.preset && choiceOf(fields.preset, 'preset', PRESETS),
    title: text('title') ?? id,
    why: text('why'),
    fix: text('fix'),
    url: text('url'),
    supersedes: supersedes.map((word) => word.text),
    at,
    once: fields.once && flagOf(fields.once, 'once'),
    checks: isRaisedByGate ? [] : readChecks(fields, fields.checks, document, compiler),
    validators: compiler.validators,
    examples: readExamples(fields.examples),
  };
  return { policy, supersedes };
}

function readChecks(
  shared: CheckFields,
  checks: Value | undefined,
  document: Value,
  compiler: Compiler,
): CheckDefinition[] {
  if (!checks) return [readCheck(shared, {}, document, compiler)];
  const stray = DEMANDS.find((key) => shared[key]);
  if (stray) throw new UsageError(`with checks, ${stray} goes inside one of them`, shared[stray]!.at);
  if (checks.kind !== 'list' || checks.items.length === 0) {
    throw new UsageError('checks needs a list with at least one item', checks.at);
  }
  return checks.items.map((check) => {
    const own = fieldsOf(check, 'a check', CHECK_KEYS);
    rejectEmptySections(check);
    return readCheck(own, shared, check, compiler);
  });
}

/** Entries that lost their indentation leave their section empty. */
function rejectEmptySections(document: Value): void {
  for (const { key, keyAt, value } of entriesOf(document)) {
    if (value.kind === 'nothing' && [...DEMANDS, 'when', 'unless', 'each'].includes(key)) {
      throw new UsageError(`${key} is empty`, keyAt);
    }
  }
}

function readExamples(examples: Value | undefined): Example[] {
  const fields = fieldsOf(examples, 'examples', ['pass', 'fail']);
  return (['pass', 'fail'] as const).flatMap((expects) =>
    oneOrMany(fields[expects]).map((value) => readExample(value, expects)),
  );
}

function idOfFile(source: SourceFile): string {
  return stemOf(source.path.replaceAll('\\', '/').replace(/@[^/]*$/, ''))
    .replace(/\.(schema|policy)$/, '')
    .replace(/\s+/g, '-');
}
