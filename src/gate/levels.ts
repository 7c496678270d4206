import { LEVELS, type ConfigFile, type Level, type RuleLevel } from '../config/config';
import type { Rule } from '../policy/finding';

export function isBelow(level: Level, other: Level): boolean {
  return LEVELS.indexOf(level) > LEVELS.indexOf(other);
}

export function higherOf(a: Level, b: Level): Level {
  return isBelow(a, b) ? b : a;
}

export function lowerOf(a: Level, b: Level): Level {
  return isBelow(a, b) ? a : b;
}

/** The entry of `rules` that decides a rule's level: the last. */
export function levelEntry(rule: string, files: readonly ConfigFile[]): RuleLevel | undefined {
  return files.flatMap((file) => file.rules).findLast((entry) => entry.rule === rule);
}

export function isPending(entry: RuleLevel | undefined, today: string): boolean {
  return entry?.staged !== undefined && today < entry.staged.from;
}

export function levelOn(entry: RuleLevel, today: string): Level {
  return isPending(entry, today) ? entry.staged!.before : entry.level;
}

/** A rule's level under these files. To lock a preset's rule is to turn it on. */
export function levelOf(rule: Rule, files: readonly ConfigFile[], today: string): Level {
  const entry = levelEntry(rule.id, files);
  if (entry) return levelOn(entry, today);
  const turnsOn = (file: ConfigFile): boolean =>
    file.presets.includes(rule.preset!) || file.locked.some(({ text }) => text === rule.id);
  return !rule.preset || files.some(turnsOn) ? rule.severity : 'off';
}
