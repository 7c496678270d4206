import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** One release of each minor version. */
export const RELEASES = '2.4.8 3.0.3 3.1.3 3.2.4 3.3.4 3.4.4 3.5.10 4.0.5 4.1.4 4.2.1 4.3.0'.split(' ');

/** PySpark bundles the Connect server only from 4.0. */
const CONNECT = { '3.4.4': '3.4.0', '3.5.10': '3.5.7' };

/** The folder with a release's jars, which are downloaded into `cache` the first time. */
export function jarsOf(release, cache) {
  const jars = join(cache, release);
  if (existsSync(jars)) return jars;
  const partial = `${jars}.partial`;
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial, { recursive: true });
  // The set-up script of PySpark 2.4 calls a function that pypandoc has since dropped.
  const constraints = join(cache, 'constraints.txt');
  writeFileSync(constraints, 'pypandoc<1.8\n');
  run('pip', ['download', '--quiet', '--no-deps', '--dest', partial, `pyspark==${release}`], {
    PIP_CONSTRAINT: constraints,
  });
  const archive = join(partial, readdirSync(partial)[0]);
  run('tar', ['-xzf', archive, '-C', partial, '--strip-components=3', `pyspark-${release}/deps/jars`]);
  rmSync(archive);
  if (CONNECT[release]) copyArtifact(`org.apache.spark:spark-connect_2.12:${CONNECT[release]}`, partial);
  renameSync(partial, jars);
  return jars;
}

export function copyArtifact(coordinate, folder) {
  run('mvn', ['-B', '-q', 'dependency:copy', `-Dartifact=${coordinate}`, `-DoutputDirectory=${folder}`]);
}

function run(command, args, env) {
  execFileSync(command, args, { stdio: ['ignore', 'inherit', 'inherit'], env: { ...process.env, ...env } });
}
