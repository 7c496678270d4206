import { usedAt, writtenAt } from '../../values/origin';
import { flat, gapOf, join, known, split } from '../../values/text';
import { entriesOf, get, getText } from '../../values/tree';
import type { Text, Value } from '../../values/value';
import { boundedCopy, dottedPath, edited, valueAt } from './edit';
import { documentsOf, listed, type Build } from './kustomization';
import { selectorOf, update } from './resource';

/** One item of `replacements`, or the file of them that it names. */
export function applyReplacements(build: Build, item: Value): void {
  const path = get(item, 'path');
  const replacements = path
    ? documentsOf(build.scan, path).flatMap((document) => (document.kind === 'list' ? document.items : document))
    : [item];
  for (const replacement of replacements) {
    const value = sourceOf(build, replacement);
    for (const target of value ? listed(replacement, 'targets') : []) copyTo(build, target, value!);
  }
}

function sourceOf(build: Build, replacement: Value): Value | undefined {
  const source = get(replacement, 'source');
  if (!source) return get(replacement, 'sourceValue');
  const resource = build.resources.find(selectorOf(source, false));
  const path = getText(source, 'fieldPath') ?? 'metadata.name';
  const found = valueAt(resource?.value, dottedPath(path));
  // The source may come from a remote base, or from a file that is not committed.
  if (!found)
    return { kind: 'unknown', at: source.at, reason: `${path} of the replacement's source is not in this repository` };
  const delimiter = getText(source, 'options', 'delimiter');
  return delimiter && !gapOf(found)
    ? split(found, delimiter)[Number(getText(source, 'options', 'index') ?? 0)]
    : boundedCopy(found);
}

function copyTo(build: Build, target: Value, value: Value): void {
  const rejections = listed(target, 'reject')
    .filter((selector) => entriesOf(selector).length > 0)
    .map((selector) => selectorOf(selector, true));
  const chosen = build.resources
    .filter(selectorOf(get(target, 'select'), true))
    .filter((resource) => !rejections.some((rejects) => rejects(resource)));
  const paths = listed(target, 'fieldPaths');
  const options = get(target, 'options');
  for (const path of paths.length > 0 ? paths : [undefined]) {
    const used = usedAt(value, (path ?? target).at);
    const edit = {
      at: writtenAt(value),
      creates: getText(options, 'create') === 'true',
      change: (old?: Value) => replaced(old, used, options),
    };
    for (const resource of chosen)
      update(resource, edited(resource.value, dottedPath(known(path) ?? 'metadata.name'), edit)!);
  }
}

function replaced(old: Value | undefined, value: Value, options: Value | undefined): Value {
  const delimiter = getText(options, 'delimiter');
  if (!delimiter) return value.kind === 'text' ? typedLike(old, value) : value;
  const fields: Value[] = old ? split(old, delimiter) : [];
  const index = Number(getText(options, 'index') ?? 0);
  return join(index < 0 ? [value, ...fields] : fields.toSpliced(index, 1, value), delimiter, value.at);
}

/** Only the characters are copied: a string stays one, and a new field is whatever they look like. */
function typedLike(old: Value | undefined, value: Text): Text {
  if (old?.kind === 'text' && old.type === 'string') return { ...value, type: 'string' };
  const content = flat(value);
  return {
    ...value,
    type: /^(true|false)$/.test(content) ? 'boolean' : /^-?\d+(\.\d+)?$/.test(content) ? 'number' : 'string',
  };
}
