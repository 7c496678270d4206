import picomatch from 'picomatch';
import { UnreadableError } from '../../repo/errors';
import type { Location } from '../../repo/location';
import { isInside } from '../../repo/paths';
import type { SourceFile } from '../../repo/source-file';
import { readJson } from '../../values/json';
import { concat, display, fileText, flat, gapOf, HOLE, replaceMatches } from '../../values/text';
import { entriesOf } from '../../values/tree';
import { nothing, text, unknown, type Text, type Value } from '../../values/value';
import { readYaml } from '../../values/yaml';
import { locate, placesOf } from '../file-view';
import { setOf } from './collection-functions';
import type { CallSite, Functions } from './functions';
import { parseTemplate } from './parse';
import { isTooLongToCut } from './text-functions';
import { Failure, holeFor, refuse, scalar, sortedEntries, stringOf, Undecided } from '../declarative/values';

/** Such a file is a part of the resource that reads it. A script or a properties file keeps its own meaning. */
const DOCUMENT = /\.(json|ya?ml|tpl|tftpl|template)$/;

export const FILE_FUNCTIONS: Functions = {
  file: (site, path) => fileText(open(site, path)),
  templatefile: (site, path, names) => render(site, open(site, path), names),
  templatestring: (site, template, names) =>
    render(site, template.kind === 'text' ? template : refuse(template, 'a string'), names),
  fileexists: (site, path) => scalar(placeOf(site, path) !== undefined, site.at),
  fileset,
  abspath: (_, path) => path,
  jsonencode: ({ at }, value) => concat(encoded(value), at),
  // JSON is YAML too, and what is encoded is only ever read again.
  yamlencode: ({ at }, value) => concat([...encoded(value), '\n'], at),
  jsondecode: (_, content) => decoded(content, readJson),
  yamldecode: ({ at }, content) => decoded(content, (source) => readYaml(source)[0] ?? nothing(at)),
};

/** The repository file or folder at a path; undefined if there is certainly none. */
function placeOf({ scope, at }: CallSite, path: Value): string | undefined {
  if (placesOf(scope.view, path).length > 0) return locate(scope.scan.repo, scope.view, path);
  const hole = path.kind === 'text' ? path.parts.findLast((part) => part.kind === 'unknown') : gapOf(path);
  throw new Undecided(hole ?? { reason: `${display(path)} is outside the repository`, at });
}

function open(site: CallSite, path: Value): SourceFile {
  const { scan } = site.scope;
  const source = scan.repo.tryRead(placeOf(site, path) ?? '');
  if (!source)
    throw new Undecided({ reason: `${display(path)} is not a readable file of the repository`, at: site.at });
  if (DOCUMENT.test(source.path)) scan.claim(source.path);
  return source;
}

function render(site: CallSite, template: SourceFile | Text, names: Value): Value {
  return site.render(parseTemplate(template), new Map(entriesOf(names).map(({ key, value }) => [key, value])));
}

function fileset(site: CallSite, path: Value, pattern: Value): Value {
  const folder = placeOf(site, path);
  if (folder === undefined || !stringOf(pattern)) return setOf([], site.at);
  const { files } = site.scope.scan.repo;
  site.scope.budget.spend(files.length / 10);
  const matches = picomatch(stringOf(pattern), { dot: true, noextglob: true });
  const inside = files
    .filter((file) => isInside(file, folder))
    .map((file) => (folder ? file.slice(folder.length + 1) : file));
  return setOf(
    inside.filter((file) => matches(file)).map((file) => text(file, site.at)),
    site.at,
  );
}

function decoded(content: Value, read: (source: Text) => Value): Value {
  if (content.kind !== 'text' || flat(content) === HOLE) return refuse(content, 'a string');
  try {
    return read(content);
  } catch (error) {
    if (!(error instanceof UnreadableError)) throw error;
    if (gapOf(content)) return unknown(gapOf(content)!.reason, error.at);
    throw new Failure(error.message, error.at);
  }
}

/** JSON whose characters still lead to where they were written. */
function encoded(value: Value): (Value | string)[] {
  if (value.maybe) return [holeFor(value.maybe)];
  switch (value.kind) {
    case 'nothing':
      return ['null'];
    case 'unknown':
      return [value];
    case 'text':
      return value.type === 'string' ? quoted(value) : [value];
    case 'list':
      return enclosed('[', value.items.map(encoded), ']', value.at);
    case 'map': {
      const pairs = sortedEntries(value).map((entry) => [
        ...quoted(text(entry.key, entry.keyAt)),
        ':',
        ...encoded(entry.value),
      ]);
      return enclosed('{', value.open ? [...pairs, ['"', holeFor(value.open), '":null']] : pairs, '}', value.at);
    }
  }
}

function enclosed(opening: string, members: (Value | string)[][], closing: string, at: Location): (Value | string)[] {
  return [text(opening, at), ...members.flatMap((member, index) => (index ? [',', ...member] : member)), closing];
}

function quoted(content: Text): (Value | string)[] {
  if (isTooLongToCut(content)) return [unknown('the text passes the limit of size', content.at)];
  const escaped = replaceMatches(content, /["\\\n\r\t]/g, ([character], { at }) =>
    text(JSON.stringify(character).slice(1, -1), at),
  );
  return ['"', escaped, '"'];
}
