import { isAssumed } from '../values/origin';
import { gapOf, known, possibleTexts } from '../values/text';
import {
  asReceived,
  defaultDeployMode,
  deploymentOf,
  dismissalOf,
  type Circumstances,
  type Deployment,
} from './deployment';
import { dropped, LAYERS, type Attempt, type Conf, type Layer, type Resolved, type Setting } from './setting';
import { SUBMIT_OPTIONS } from './submit-options';
import { systemPropertySettings } from './system-properties';

export interface Resolution extends Deployment {
  readonly conf: Conf;
  /** Lowest precedence first. */
  readonly attempts: readonly Attempt[];
}

const RANKS_AS: Partial<Record<Layer, Layer>> = { field: 'conf', runtime: 'code' };
const RANKS = new Map(LAYERS.map((layer) => [layer, LAYERS.indexOf(RANKS_AS[layer] ?? layer)]));

/** Decides, for every key, which setting Spark acts on and what became of the others. */
export function resolve(settings: readonly Setting[], circumstances: Circumstances): Resolution {
  const ordered = withoutUnset(byPrecedence([...settings, ...fromJavaOptions(settings)]));
  const deployment = deploymentOf(ordered, circumstances);
  const attempts: Attempt[] = [];
  const contenders = new Map<string, number[]>();
  for (const written of [...defaultDeployMode(ordered, deployment), ...ordered]) {
    const setting = asReceived(written, deployment);
    const dismissal = dismissalOf(setting, deployment, circumstances);
    if (!dismissal) {
      const indexes = contenders.get(setting.key);
      if (indexes) indexes.push(attempts.length);
      else contenders.set(setting.key, [attempts.length]);
    }
    attempts.push({ setting, outcome: dismissal ? 'ignored' : 'effective', dismissal });
  }
  const conf = new Map<string, Resolved>();
  for (const [key, indexes] of contenders) conf.set(key, decide(key, indexes, attempts));
  return { ...deployment, conf, attempts };
}

function rankOf({ layer, flag }: Setting): number {
  return RANKS.get(layer === 'flag' && flag && SUBMIT_OPTIONS.get(flag)?.ranksAsConf ? 'conf' : layer)!;
}

function byPrecedence(settings: Setting[]): Setting[] {
  return settings.sort((a, b) => rankOf(a) - rankOf(b));
}

function withoutUnset(ordered: Setting[]): Setting[] {
  const isRemoval = (setting: Setting): boolean => setting.unsets === true && !setting.maybe && !setting.dropped;
  if (!ordered.some((setting) => setting.unsets)) return ordered;
  return ordered.flatMap((setting, index): Setting[] => {
    if (isRemoval(setting) || (setting.unsets && setting.dropped)) return [];
    const removal = ordered.find(
      (later, position) => position > index && later.key === setting.key && isRemoval(later),
    );
    return [removal ? dropped(setting, 'not-read', 'the code unsets it', removal.at) : setting];
  });
}

function fromJavaOptions(settings: readonly Setting[]): Setting[] {
  return ['spark.driver.defaultJavaOptions', 'spark.driver.extraJavaOptions'].flatMap((key) => {
    const winner = byPrecedence(settings.filter((setting) => setting.key === key && !setting.dropped)).at(-1);
    return winner ? systemPropertySettings(winner.value, winner.maybe) : [];
  });
}

const NONE: readonly Setting[] = [];

/** The last setting that certainly runs wins, unless one after it may run too. Records each outcome in `attempts`. */
function decide(key: string, indexes: readonly number[], attempts: Attempt[]): Resolved {
  const settings = indexes.map((index) => attempts[index]!.setting);
  const certain = settings.findLastIndex((setting) => !setting.maybe);
  const live = settings.slice(Math.max(certain, 0));
  const overridden = certain > 0 ? settings.slice(0, certain).reverse() : NONE;
  const setting = live.at(-1)!;
  const value = known(setting.value);
  const isDecided =
    certain >= 0 && (live.length === 1 || (value !== undefined && live.every((other) => known(other.value) === value)));
  settings.forEach((contender, position) => {
    const by = settings.find((later, index) => index > position && !later.maybe);
    if (by) attempts[indexes[position]!] = { setting: contender, outcome: 'overridden', by };
    else if (contender.maybe) attempts[indexes[position]!] = { setting: contender, outcome: 'possible' };
  });
  if (isDecided && value !== undefined) {
    return { key, setting: live[0]!, overridden, status: isAssumed(live[0]!.value) ? 'assumed' : 'set', value };
  }
  const possible = [...new Set(live.flatMap((contender) => possibleTexts(contender.value) ?? []))];
  return { key, setting, overridden, status: 'unknown', gap: setting.maybe ?? gapOf(setting.value)!, possible };
}
