import { versionOfImage } from '../platforms/kubernetes/image-version';
import type { VersionEvidence } from '../platforms/launch';
import { foldersAbove, nameOf } from '../repo/paths';
import type { Repo } from '../repo/repo';
import type { SourceFile } from '../repo/source-file';
import { parseVersion } from '../spark/version';
import { text } from '../values/value';

export type Ecosystem = 'python' | 'jvm';

/** `loose`: the file depends on Spark, but on a range of versions or one that cannot be worked out. */
export type Pin = VersionEvidence | 'loose';

interface PinReader {
  readonly name: RegExp;
  readonly ecosystem?: Ecosystem;
  read(source: SourceFile, repo: Repo): Pin[];
}

const READERS: readonly PinReader[] = [
  { name: /^(poetry|uv|pdm|Pipfile)\.lock$/, ecosystem: 'python', read: lockedPins },
  {
    name: /^([\w.-]*(requirements|constraints)[\w.-]*\.(txt|in)|pyproject\.toml|Pipfile|setup\.(py|cfg)|environment\.ya?ml)$/,
    ecosystem: 'python',
    read: requiredPins,
  },
  {
    name: /^(pom\.xml|build\.(sbt|gradle(\.kts)?)|Dependencies\.scala|libs\.versions\.toml)$/,
    ecosystem: 'jvm',
    read: artifactPins,
  },
  { name: /^Dockerfile([.-][\w.-]+)?$|\.Dockerfile$/, read: imagePins },
];
const ANY_NAME =
  /\.(lock|txt|in|toml|cfg|sbt|gradle|kts)$|Pipfile$|setup\.py$|environment\.ya?ml$|pom\.xml$|Dependencies\.scala$|Dockerfile/;

export function readerOf(path: string): PinReader | undefined {
  if (!ANY_NAME.test(path)) return undefined;
  const name = /(^|\/)requirements\/[^/]+\.txt$/.test(path) ? 'requirements.txt' : nameOf(path);
  return READERS.find((reader) => reader.name.test(name));
}

export function pinsOf(repo: Repo, path: string): Pin[] {
  const source = repo.tryRead(path);
  return source && /spark/i.test(source.text) ? readerOf(path)!.read(source, repo) : [];
}

function pinAt(source: SourceFile, offset: number, stated: string | undefined, scala?: string): Pin {
  const version = parseVersion(stated ?? '');
  return version ? { version, from: source.path, at: source.locate(offset), scala } : 'loose';
}

/** The matches that no comment sign precedes on their line. */
function liveMatches({ text: content }: SourceFile, pattern: RegExp): RegExpExecArray[] {
  return [...content.matchAll(pattern)].filter(
    ({ index }) => !/(^|\s)(#|\/\/)/.test(content.slice(content.lastIndexOf('\n', index) + 1, index)),
  );
}

function lockedPins(source: SourceFile): Pin[] {
  const entry = /^name = "pyspark"\nversion = "([^"]+)"|"pyspark": \{[^{}]*?"version": "==([^"]+)"/gm;
  return [...source.text.matchAll(entry)].map((match) => pinAt(source, match.index, match[1] ?? match[2]));
}

function requiredPins(source: SourceFile): Pin[] {
  const requirement =
    /(?<=^\s{0,20}|["']|- )pyspark(?:\[[\w, -]*\])?(?![\w.-]) *(?:= *(?:\{[^}\n]*version *= *)?["'])?\(?([^"'\n;#\\)]*)/gim;
  return liveMatches(source, requirement).map((match) =>
    pinAt(source, match.index, versionWithin(match[1]!.replace(/\s/g, ''))),
  );
}

/** The version of a specifier that allows one release, or the releases of one minor version. */
function versionWithin(specifier: string): string | undefined {
  const [, exact] = /^={0,3}(\d+\.\d+(?:\.\d+)?)(?:\.\*)?$/.exec(specifier) ?? [];
  const [, compatible] = /^~=(\d+\.\d+)\.\d+$|^~(\d+\.\d+)(?:\.\d+)?$/.exec(specifier)?.filter(Boolean) ?? [];
  const [, major, minor, nextMajor, nextMinor] =
    /^>=(\d+)\.(\d+)(?:\.\d+)?,<(\d+)\.(\d+)(?:\.0)?$/.exec(specifier) ?? [];
  const isOneMinor = major !== undefined && major === nextMajor && Number(nextMinor) === Number(minor) + 1;
  return exact ?? compatible ?? (isOneMinor ? `${major}.${minor}` : undefined);
}

const ARTIFACT = String.raw`spark-(?:core|sql|hive|streaming|mllib)(?:_([\w.]+|\$\{[\w.]+\}|\$\w+))?`;
const ARTIFACT_FORMS = [
  String.raw`<artifactId>${ARTIFACT}</artifactId>(?:\s*<scope>\w+</scope>)?\s*<version>([^<]+)<`,
  String.raw`"org\.apache\.spark"\s*%%?\s*"${ARTIFACT}"\s*%\s*("[^"]+"|[\w.]+)`,
  String.raw`org\.apache\.spark:${ARTIFACT}:([^"'\s]+)`,
  String.raw`(?:name\s*[:=]\s*["']|org\.apache\.spark:)${ARTIFACT}["'],\s*version(?:\.ref)?\s*[:=]\s*(["'][^"']+["']|[\w.]+)`,
];

function artifactPins(source: SourceFile, repo: Repo): Pin[] {
  return ARTIFACT_FORMS.flatMap((form) => liveMatches(source, new RegExp(form, 'g'))).flatMap((match) => {
    const suffixes = new Set(
      definitionsOf(match[1] ?? 'scalaVersion', source, match.index, repo).map(
        ({ value }) => /^2\.1\d/.exec(value)?.[0],
      ),
    );
    const scala = suffixes.size === 1 ? [...suffixes][0] : undefined;
    const versions = definitionsOf(match[2]!, source, match.index, repo);
    return versions.length > 0
      ? versions.map(({ file, offset, value }) => pinAt(file, offset, value, scala))
      : ['loose'];
  });
}

interface Definition {
  readonly file: SourceFile;
  readonly offset: number;
  readonly value: string;
}

/** A literal itself, or each value that a build variable is given in the nearest file that gives it one. */
function definitionsOf(written: string, source: SourceFile, offset: number, repo: Repo): Definition[] {
  const bare = written.replace(/["'${}]/g, '').replace(/\.value$/, '');
  if (/^\d/.test(bare)) return [{ file: source, offset, value: bare }];
  if (!/^[\w.-]+$/.test(bare)) return [];
  const isMaven = source.path.endsWith('.xml');
  const name = (isMaven ? bare : bare.split('.').at(-1)!).replaceAll('.', '\\.');
  const definition = new RegExp(
    isMaven ? `<${name}>([^<]*)<` : `(?<![\\w-])${name}(?:: *String)? *:?= *["']?(\\d[\\w.-]*)`,
    'g',
  );
  const names = isMaven
    ? ['pom.xml']
    : ['gradle.properties', 'build.gradle', 'build.sbt', 'project/Versions.scala', 'project/Dependencies.scala'];
  const others = foldersAbove(source.path).flatMap((folder) =>
    names.map((file) => (folder ? `${folder}/${file}` : file)),
  );
  for (const file of [source, ...others.flatMap((path) => repo.tryRead(path) ?? [])]) {
    const found = liveMatches(file, definition);
    if (found.length > 0) return found.map((match) => ({ file, offset: match.index, value: match[1]! }));
  }
  return [];
}

function imagePins(source: SourceFile): Pin[] {
  const variables = new Map(
    [...source.text.matchAll(/^ARG +(\w+)=["']?([^\s"']+)/gim)].map(([, name, value]) => [name, value]),
  );
  return [...source.text.matchAll(/^FROM +(?:--\S+ +)*(\S+)/gim)].flatMap(({ 1: written, index }) => {
    const image = written!.replace(/\$\{?(\w+)\}?/g, (whole, name: string) => variables.get(name) ?? whole);
    return versionOfImage(text(image, source.locate(index))) ?? [];
  });
}
