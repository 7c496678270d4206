import { oncePer } from '../../repo/collections';
import { UnreadableError } from '../../repo/errors';
import type { SourceFile } from '../../repo/source-file';
import type { Value } from '../../values/value';
import { readYaml } from '../../values/yaml';

/** A YAML file's documents, or none if it is broken. Discovery reports a broken file that looks like a job. */
export const documentsOf = oncePer((source: SourceFile): Value[] => {
  try {
    return readYaml(source);
  } catch (error) {
    if (error instanceof UnreadableError) return [];
    throw error;
  }
});
