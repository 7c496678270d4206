import type { Repo } from '../../repo/repo';
import type { Text } from '../../values/value';

const OLD_BOOLEAN = /^(y|Y|yes|Yes|YES|on|On|ON|n|N|no|No|NO|off|Off|OFF)$/;

/** Kubernetes and Helm read YAML 1.1, in which `yes` and `off` without quotes are booleans. */
export function isBareBoolean(repo: Repo, scalar: Text): boolean {
  const piece = scalar.parts[0];
  if (scalar.parts.length !== 1 || piece?.kind !== 'piece' || piece.text.length > 3) return false;
  if (!piece.verbatim || piece.via || !OLD_BOOLEAN.test(piece.text)) return false;
  const before = repo
    .tryRead(piece.at.file)
    ?.line(piece.at.line)
    ?.slice(0, piece.at.column - 1);
  return /([:-]\s|[[,])\s*$/.test(before ?? '');
}
