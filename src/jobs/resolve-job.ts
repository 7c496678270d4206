import type { DeclaredFacts, JobFacts } from '../config/facts';
import type { Defect } from '../eval/evidence';
import { locateFile } from '../eval/file-view';
import type { Scan } from '../eval/scan';
import type { Launch, VersionEvidence } from '../platforms/launch';
import { distinctLines } from '../repo/location';
import { roleOf } from '../repo/roles';
import { resolve } from '../spark/resolve';
import type { Conf } from '../spark/setting';
import { isAtLeast, type Version } from '../spark/version';
import { flat } from '../values/text';
import { clusterFor, declaredFor, withDeclaredDefaults } from './declared';
import { environmentOf } from './environment';
import type { Job } from './job';
import { nameOfLaunch } from './names';
import { poolsFileOf } from './pools-file';

/** Resolves what a launch submits, then what its code makes of that. */
export function resolveJob(scan: Scan, found: Launch, facts: DeclaredFacts): Job | undefined {
  if (found.start === 'python') return undefined;
  const resource = found.application?.resource;
  const isPython = resource && flat(resource).endsWith('.py');
  const applicationFile =
    found.application?.file ?? (isPython ? locateFile(scan.repo, found.view, resource) : undefined);
  const declared = declaredFor(facts, found, applicationFile);
  const launch = withDeclaredDefaults(scan, found, declared);
  const sparkVersion = versionOf(launch, declared, facts);
  const version = sparkVersion?.version;
  const open = launch.open ?? [];
  const resolution = resolve(launch.settings, {
    version,
    clusterManager: launch.clusterManager,
    isOpen: open.length > 0,
  });
  const [launcher, ...through] = distinctLines(launch.chain);
  const name = nameOfLaunch(launch);
  return {
    id: `${launcher!.file}#${name}${launch.target ? `@${launch.target}` : ''}`,
    name,
    platform: launch.platform,
    target: launch.target,
    isExample: roleOf(scan.repo, launcher!.file) === 'example',
    launcher: launcher!,
    through,
    launch,
    applicationFile,
    language: launch.application?.language ?? (isPython ? 'python' : undefined),
    sparkVersion,
    clusterManager: resolution.clusterManager,
    deployMode: resolution.deployMode,
    conf: resolution.conf,
    attempts: resolution.attempts,
    open,
    defaultsFiles: launch.defaultsFiles ?? [],
    defects: (launch.defects ?? []).filter((defect) => holds(defect, version, resolution.conf)),
    writes: launch.writes ?? [],
    env: environmentOf(launch, resolution, undefined, version),
    poolsFile: poolsFileOf(scan.repo, launch, resolution.conf),
    cluster: clusterFor(facts, declared),
  };
}

function versionOf(launch: Launch, declared: readonly JobFacts[], facts: DeclaredFacts): VersionEvidence | undefined {
  if (launch.sparkVersion) return launch.sparkVersion;
  const entry = declared.find(({ sparkVersion }) => sparkVersion !== undefined);
  if (entry) return { version: entry.sparkVersion!, from: 'the configuration', at: entry.at };
  return facts.sparkVersion ? { version: facts.sparkVersion, from: 'the spark-version option' } : undefined;
}

function holds({ before, lostKeys }: Defect, version: Version | undefined, conf: Conf): boolean {
  if (before !== undefined && (version === undefined || isAtLeast(version, before))) return false;
  return lostKeys?.some((key) => !conf.has(key)) ?? true;
}
