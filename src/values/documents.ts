import { extensionOf } from '../repo/paths';
import type { SourceFile } from '../repo/source-file';
import { readJson } from './json';
import type { Value } from './value';
import { readYaml } from './yaml';

/** The documents of a JSON or YAML file, by its extension. Throws `UnreadableError`. */
export function readDocuments(source: SourceFile): Value[] {
  return extensionOf(source.path) === 'json' ? [readJson(source)] : readYaml(source);
}
