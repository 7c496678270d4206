import { oncePer } from '../../../repo/collections';
import { foldersAbove, isInside } from '../../../repo/paths';
import type { Repo } from '../../../repo/repo';
import { PACKAGE_OBJECT, qualified } from './unit';

const SCALA_DECLARATION =
  /^[ \t]*package[ \t]+(?<object>object[ \t]+)?(?<package>[\w.`]+)|\b(?:class|object|trait|enum)[ \t]+`?(?<type>\w+)|^(?:@main\s+)?(?:def|val)[ \t]+(?<member>\w+)/gm;
const JAVA_PACKAGE = /^[ \t]*package\s+([\w.]+)\s*;/m;

interface ScalaIndex {
  /** By qualified name. It also lists nested classes and words in comments, which parsing then rules out. */
  readonly files: Map<string, string[]>;
  readonly packages: Set<string>;
}

/** A Scala file's name says nothing of what it defines, so each is skimmed once. Parsing them all would be slow. */
const scalaIndex = oncePer((repo: Repo): ScalaIndex => {
  const index: ScalaIndex = { files: new Map(), packages: new Set() };
  for (const path of repo.withExtension('scala')) {
    let current = '';
    const add = (name: string): void => {
      const files = index.files.get(name) ?? [];
      if (files.at(-1) !== path) files.push(path);
      index.files.set(name, files);
    };
    for (const { groups } of repo.tryRead(path)?.text.matchAll(SCALA_DECLARATION) ?? []) {
      const name = qualified(current, (groups!.package ?? groups!.type ?? groups!.member)!.replaceAll('`', ''));
      if (!groups!.package || groups!.object) add(groups!.object ? `${name}.${PACKAGE_OBJECT}` : name);
      else current = name;
      for (let end = groups!.package ? name.length : 0; end > 0; end = name.lastIndexOf('.', end - 1))
        index.packages.add(name.slice(0, end));
    }
  }
  return index;
});

/** The files that may define a top-level class or object. */
export function filesDefining(repo: Repo, name: string): string[] {
  const dot = name.lastIndexOf('.');
  const isInPackage = (path: string): boolean =>
    (JAVA_PACKAGE.exec(repo.tryRead(path)?.text ?? '')?.[1] ?? '') === name.slice(0, Math.max(dot, 0));
  return [
    ...repo.named(`${name.slice(dot + 1)}.java`).filter(isInPackage),
    ...(scalaIndex(repo).files.get(name) ?? []),
  ];
}

export function isScalaPackage(repo: Repo, name: string): boolean {
  return scalaIndex(repo).packages.has(name);
}

/** Those of some files that share the longest folder with `near`. Test code counts only if there is nothing else. */
export function nearestFiles(files: readonly string[], near: string): readonly string[] {
  const main = files.filter((file) => !/(^|\/)src\/(test|it)\//.test(file));
  const candidates = main.length ? main : files;
  const folder = foldersAbove(near).find((above) => candidates.some((file) => isInside(file, above)));
  return candidates.filter((file) => isInside(file, folder ?? ''));
}

/** The one nearest file. A tie gives nothing, since the wrong file would give wrong values. */
export function nearestFile(files: readonly string[], near: string): string | undefined {
  const nearest = nearestFiles(files, near);
  return nearest.length === 1 ? nearest[0] : undefined;
}
