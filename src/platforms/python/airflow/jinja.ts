import { respelt } from '../../../eval/code/scalars';
import { resultOf } from '../../../eval/handle';
import { assumed, usedAt } from '../../../values/origin';
import { flat, replaceMatches } from '../../../values/text';
import { get } from '../../../values/tree';
import { text, unknown, type Text, type Value } from '../../../values/value';

/** What a task's templates can refer to before it runs. */
export interface Templates {
  readonly dagFile: string;
  /** A DAG's and a task's `params`, and the DAG's macros, by the name that templates use. */
  readonly names: Value;
}

const TAG = /{%-?\s*(if|for)\b[^]*?{%-?\s*end\1\s*-?%}|{%[^]*?%}|{#[^]*?#}|{{-?\s*([^]*?)\s*-?}}/g;
const PATH = /^\w+(\.\w+|\[(['"])[^'"]*\2\])*$/;
const XCOM = /xcom_pull\(\s*(?:[^()]*task_ids\s*=\s*)?['"]([\w.-]+)['"]/;
const WHOLE_XCOM =
  /^{{\s*\w+\.xcom_pull\(\s*(?:key\s*=\s*['"]return_value['"],\s*)?(?:task_ids\s*=\s*)?['"]([\w.-]+)['"](?:,\s*key\s*=\s*['"]return_value['"])?\s*\)\s*}}$/;
const LITERAL = /^(?:'([^'\\]*)'|"([^"\\]*)"|[1-9]\d*|0)$/;
const GET = /^([\w.]+)\.get\(\s*('[^']*'|"[^"]*")\s*(?:,\s*([^]*?)\s*)?\)$/;
const DEFAULT = /^([^|\s]+)\s*\|\s*d(?:efault)?\(\s*([^]*?)\s*(?:,\s*[tT]rue\s*)?\)$/;
/** What whoever triggers a run, or Airflow's database, may supply. */
const GIVEN_AT_RUN_TIME = /^(params|dag_run\.conf|var\.value)(\.\w+|\[[^\]]*\])$/;
const LONGEST_EXPRESSION = 500;

/** What other tasks use to refer to a task's result. A task group's prefix is left out. */
export function taskHandle(dagFile: string, id: string): string {
  return `the task ${id.split('.').at(-1)} of ${dagFile}`;
}

/** The task whose whole return value a template is. */
export function pulledTask(template: Text): string | undefined {
  return WHOLE_XCOM.exec(flat(template))?.[1];
}

/** The value of an expression that is a literal, a parameter, a lookup with a fallback or another task's result. */
export function jinjaValue(expression: string, tag: Text, templates: Templates): Value | undefined {
  const pulled = XCOM.exec(expression)?.[1];
  if (pulled) return resultOf(taskHandle(templates.dagFile, pulled), tag.at);
  return expression.length > LONGEST_EXPRESSION ? undefined : evaluate(expression, tag, templates.names);
}

function evaluate(expression: string, tag: Text, names: Value): Value | undefined {
  const literal = LITERAL.exec(expression);
  if (literal) return text(literal[1] ?? literal[2] ?? expression, tag.at);
  if (PATH.test(expression)) return named(expression, tag, names);
  const [, owner, key, otherwise] = GET.exec(expression) ?? [];
  const [, subject, preset] = DEFAULT.exec(expression) ?? [];
  const [wanted, fallback] = subject ? [subject, preset] : [`${owner}[${key}]`, otherwise];
  if (!(subject ?? owner) || !PATH.test(wanted)) return undefined;
  const params = get(names, 'params');
  const mayBeUnseen = wanted.startsWith('params') && params?.kind === 'map' && params.open !== undefined;
  const isDeclared = mayBeUnseen || get(names, ...stepsOf(wanted)) !== undefined;
  if (isDeclared || !GIVEN_AT_RUN_TIME.test(wanted)) return named(wanted, tag, names);
  const value = fallback === undefined ? undefined : evaluate(fallback, tag, names);
  return value && assumed(value);
}

function stepsOf(path: string): string[] {
  return [...path.matchAll(/['"]([^'"]*)['"]|\w+/g)].map((step) => step[1] ?? step[0]);
}

function named(path: string, tag: Text, names: Value): Value | undefined {
  const value = get(names, ...stepsOf(path));
  if (value?.kind !== 'text') return undefined;
  const isTrue = flat(value) === 'true';
  return usedAt(value.type === 'boolean' ? respelt(value, isTrue ? 'True' : 'False') : value, tag.at);
}

export function renderJinja(template: Text, templates: Templates): Text {
  if (!/{[{%#]/.test(flat(template))) return template;
  return replaceMatches(template, TAG, ([whole, , expression], tag) => {
    if (whole.startsWith('{#')) return '';
    const known = expression === undefined ? undefined : jinjaValue(expression, tag, templates);
    const shown = whole.replace(/\s+/g, ' ').slice(0, 80);
    return known ?? unknown(`Airflow fills in \`${shown}\` at run time`, tag.at);
  });
}
