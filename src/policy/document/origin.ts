import { nameOf } from '../../repo/paths';
import type { Layer, Setting } from '../../spark/setting';
import type { Source } from './shape';

const ORIGINS: Readonly<Record<Layer, (setting: Setting) => string>> = {
  platform: () => "the platform's default",
  'system-property': () => 'a system property',
  environment: ({ spelling }) => `the environment's ${spelling ?? 'variables'}`,
  cluster: () => "the cluster's definition",
  'properties-file': ({ at }) => `the properties file ${nameOf(at.file)}`,
  conf: ({ spelling }) => spelling ?? "the launcher's conf",
  field: ({ spelling, key }) => `the field ${spelling ?? key}`,
  flag: ({ spelling, key }) => `the ${spelling?.startsWith('-') ? 'flag' : 'field'} ${spelling ?? key}`,
  forced: () => 'the platform',
  code: () => 'the code',
  runtime: () => 'the code at run time',
};

/** Where a value comes from, to follow "from". */
export function originOf({ setting, isUnset, at }: Source): string {
  if (setting) return ORIGINS[setting.layer](setting);
  return isUnset ? "Spark's default" : (at?.file ?? 'the job');
}
