import { groupBy } from '../repo/collections';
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
  const attempts = [...defaultDeployMode(ordered, deployment), ...ordered].map((written): Attempt => {
    const setting = asReceived(written, deployment);
    const dismissal = dismissalOf(setting, deployment, circumstances);
    return dismissal ? { setting, outcome: 'ignored', dismissal } : resolvedBy([setting], NONE);
  });
  const conf = new Map<string, Resolved>();
  const contested = new Set<string>();
  for (const attempt of attempts) {
    const { setting, dismissal } = attempt;
    if (dismissal) continue;
    if (setting.maybe || conf.has(setting.key)) contested.add(setting.key);
    conf.set(setting.key, attempt as Attempt & Resolved);
  }
  const indexes = groupBy(contested.size > 0 ? attempts.keys() : [], (index) =>
    attempts[index]!.dismissal ? undefined : attempts[index]!.setting.key,
  );
  for (const key of contested) conf.set(key, decide(indexes.get(key)!, attempts));
  return {
    clusterManager: deployment.clusterManager,
    submittedTo: deployment.submittedTo,
    deployMode: deployment.deployMode,
    conf,
    attempts,
  };
}

function rankOf({ layer, flag }: Setting): number {
  return RANKS.get(layer === 'flag' && flag && SUBMIT_OPTIONS.get(flag)?.ranksAsConf ? 'conf' : layer)!;
}

function byPrecedence(settings: readonly Setting[]): Setting[] {
  const ranks: Setting[][] = [];
  for (const setting of settings) (ranks[rankOf(setting)] ??= []).push(setting);
  return ([] as Setting[]).concat(...ranks.filter(Boolean));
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
function decide(indexes: readonly number[], attempts: Attempt[]): Resolved {
  const settings = indexes.map((index) => attempts[index]!.setting);
  let by: Setting | undefined;
  for (const index of indexes.toReversed()) {
    const { setting } = attempts[index]!;
    if (by) attempts[index] = { setting, outcome: 'overridden', by };
    else if (setting.maybe) attempts[index] = { setting, outcome: 'possible' };
    if (!setting.maybe) by = setting;
  }
  const certain = Math.max(
    0,
    settings.findLastIndex((setting) => !setting.maybe),
  );
  return resolvedBy(settings.slice(certain), settings.slice(0, certain).reverse());
}

/** A key's value, from the settings that may be the last: a certain one, if any, and then those that may run.
 * Most keys are set once, and then this one object is the attempt too. */
function resolvedBy(live: readonly Setting[], overridden: readonly Setting[]): Resolved & Attempt {
  const first = live[0]!;
  const { key } = first;
  const value = known(first.value);
  if (
    value !== undefined &&
    !first.maybe &&
    (live.length === 1 || live.every((other) => known(other.value) === value))
  ) {
    return {
      key,
      setting: first,
      outcome: 'effective',
      overridden,
      status: isAssumed(first.value) ? 'assumed' : 'set',
      value,
    };
  }
  const setting = live.at(-1)!;
  const possible = [...new Set(live.flatMap((contender) => possibleTexts(contender.value) ?? []))];
  return {
    key,
    setting,
    outcome: 'effective',
    overridden,
    status: 'unknown',
    gap: setting.maybe ?? gapOf(setting.value)!,
    possible,
  };
}
