import type { Defect } from '../eval/evidence';
import type { Scan } from '../eval/scan';
import { oncePer } from '../repo/collections';
import { fileStart, type Location } from '../repo/location';
import type { SourceFile } from '../repo/source-file';
import type { Dismissal, Setting } from '../spark/setting';
import { readProperties } from '../values/properties';
import { trim } from '../values/text';
import type { Gap } from '../values/value';

/** What one layer adds to a launch. */
export interface FileLayer {
  readonly settings: readonly Setting[];
  readonly open: readonly Gap[];
  readonly defects: readonly Defect[];
}

const settingsOf = oncePer((source: SourceFile): Setting[] =>
  readProperties(source).entries.map(({ key, keyAt, value }) => ({
    key,
    value: trim(value),
    layer: 'properties-file',
    at: keyAt,
    dropped: encodingDamage(source, keyAt),
  })),
);

/** Spark reads these files as UTF-8 and does not skip a byte-order mark. */
function encodingDamage(source: SourceFile, keyAt: Location): Dismissal | undefined {
  if (source.encoding.startsWith('utf-16')) {
    return {
      cause: 'byte-order-mark',
      reason: 'the file is saved as UTF-16 and Spark reads it as UTF-8, so it drops every key',
      at: fileStart(source.path),
    };
  }
  if (!source.hasBom || keyAt.line !== 1) return undefined;
  return { cause: 'byte-order-mark', reason: "the file's byte-order mark joins this first key, so Spark drops it" };
}

/** A file of Spark properties. One that cannot be read is reported and leaves the job open. */
export function propertiesLayer(scan: Scan, path: string): FileLayer {
  const settings = scan.attempt(path, () => settingsOf(scan.repo.read(path)));
  return {
    settings: settings ?? [],
    open: settings ? [] : [{ reason: `${path} cannot be read`, at: fileStart(path) }],
    defects: [],
  };
}

/** A job's spark-defaults.conf, which a `--properties-file` at `hiddenAt` keeps Spark from reading. */
export function defaultsLayer(scan: Scan, path: string, hiddenAt: Location | undefined): FileLayer {
  const layer = propertiesLayer(scan, path);
  if (!hiddenAt) return layer;
  const dropped: Dismissal = {
    cause: 'not-read',
    reason: '--properties-file takes the place of spark-defaults.conf',
    at: hiddenAt,
  };
  const defect: Defect = {
    kind: 'unread-defaults',
    at: hiddenAt,
    message: `--properties-file takes the place of ${path}, so Spark reads none of its settings`,
    related: [{ at: layer.settings[0]?.at ?? fileStart(path), message: 'not read' }],
    lostKeys: layer.settings.map((setting) => setting.key),
  };
  return { settings: layer.settings.map((setting) => ({ ...setting, dropped })), open: [], defects: [defect] };
}
