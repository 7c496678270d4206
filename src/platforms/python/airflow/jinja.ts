import { respelt } from '../../../eval/code/scalars';
import { resultOf } from '../../../eval/handle';
import { usedAt } from '../../../values/origin';
import { flat, replaceMatches } from '../../../values/text';
import { get } from '../../../values/tree';
import { unknown, type Text, type Value } from '../../../values/value';

/** What a task's templates can refer to before it runs. */
export interface Templates {
  readonly dagFile: string;
  /** A DAG's and a task's `params`, and the DAG's macros, by the name that templates use. */
  readonly names: Value;
}

const TAG = /{%-?\s*(if|for)\b[^]*?{%-?\s*end\1\s*-?%}|{%[^]*?%}|{#[^]*?#}|{{-?\s*([^]*?)\s*-?}}/g;
const PATH = /^\w+(\.\w+|\[(['"])[^'"]*\2\])*$/;
const XCOM = /xcom_pull\(\s*(?:[^()]*task_ids\s*=\s*)?['"]([\w.-]+)['"]/;

/** What other tasks use to refer to a task's result. A task group's prefix is left out. */
export function taskHandle(dagFile: string, id: string): string {
  return `the task ${id.split('.').at(-1)} of ${dagFile}`;
}

/** The value of an expression that is a literal parameter or another task's result. */
export function jinjaValue(expression: string, tag: Text, { dagFile, names }: Templates): Value | undefined {
  const pulled = XCOM.exec(expression)?.[1];
  if (pulled) return resultOf(taskHandle(dagFile, pulled), tag.at);
  const path = PATH.test(expression)
    ? [...expression.matchAll(/['"]([^'"]*)['"]|\w+/g)].map((step) => step[1] ?? step[0])
    : [];
  const value = path.length ? get(names, ...path) : undefined;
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
