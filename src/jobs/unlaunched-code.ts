import { mainClassesIn } from '../eval/code/jvm/main-class';
import { importedFiles } from '../eval/code/python/import-graph';
import type { Scan } from '../eval/scan';
import type { Application, Launch } from '../platforms/launch';
import { fileStart } from '../repo/location';
import { extensionOf, folderOf, nameOf, stemOf } from '../repo/paths';
import type { SourceFile } from '../repo/source-file';
import { text } from '../values/value';
import type { ResolvedLaunch } from './resolve-job';

const STARTS_SPARK = /getOrCreate|(Spark|Streaming)Context\s*\(/;
const NOTEBOOK = /^(#|\/\/) Databricks notebook source/;
const TOP_LEVEL_TYPE = /^ {0,2}(?:[@\w[\]]+ +)*(?:class|object|trait|interface|enum|record)\s+(\w+)/gm;
const JVM_COMMENT = /^[ \t]*(?:\/\/|\/?\*).*/gm;
const JVM_MAIN = /\bmain\s*\(|\b(extends|with)\s+\w/;

/**
 * Code that starts a session, that no launcher names and that no job imports. Programs come first; a file that only
 * defines a way to start Spark is a job if none of them loads it.
 */
export function unlaunchedCode(
  scan: Scan,
  launched: readonly ResolvedLaunch[],
  resolve: (launch: Launch) => ResolvedLaunch | undefined,
): ResolvedLaunch[] {
  const loaded = new Set(launched.flatMap(({ files }) => [...files]));
  const sources = reachingSpark(scan).filter(({ path, text }) => !loaded.has(path) && !NOTEBOOK.test(text));
  const run = (file: string, application: Omit<Application, 'arguments'>): ResolvedLaunch[] => {
    const launch: Launch = {
      platform: 'code',
      settings: [],
      start: 'unknown',
      chain: [fileStart(file)],
      view: { near: file },
      application: { ...application, file, arguments: [] },
    };
    const found = resolve(launch);
    return found ? [found] : [];
  };
  const programs = sources.flatMap(({ path, text: code }) => {
    if (isPython(path)) return run(path, {});
    const classes = JVM_MAIN.test(code) ? (scan.attempt(path, () => mainClassesIn(scan.repo, path)) ?? []) : [];
    return classes.flatMap((name) => run(path, { mainClass: text(name, fileStart(path)) }));
  });
  for (const { files } of programs) for (const file of files) loaded.add(file);
  const libraries = sources
    .filter(({ path, text }) => !loaded.has(path) && STARTS_SPARK.test(text))
    .flatMap(({ path }) => run(path, { callsUnused: true }));
  return [...notImported(programs), ...notImported(libraries)];
}

/** The files that start Spark, and those that name one of them, directly or through others. */
function reachingSpark(scan: Scan): SourceFile[] {
  const paths = scan.repo.withExtension('py', 'scala', 'java');
  const reaching = [...scan.candidates(paths, STARTS_SPARK)].filter(({ text }) => /spark/i.test(text));
  const found = new Set(reaching.map(({ path }) => path));
  for (let added = [...reaching]; added.length > 0; reaching.push(...added)) {
    const names = new RegExp(`\\b(?:${[...new Set(added.flatMap(importableNames))].join('|') || '(?!)'})\\b`);
    added = [
      ...scan.candidates(
        paths.filter((path) => !found.has(path)),
        names,
      ),
    ].filter(({ path, text }) =>
      isPython(path)
        ? importedFiles(scan.repo, path).some((file) => found.has(file))
        : names.test(text.replace(JVM_COMMENT, '')),
    );
    for (const { path } of added) found.add(path);
  }
  return reaching;
}

function importableNames({ path, text }: SourceFile): string[] {
  const module = stemOf(path) === '__init__' ? nameOf(folderOf(path)) : stemOf(path);
  const names = isPython(path) ? [module] : [...text.matchAll(TOP_LEVEL_TYPE)].map((match) => match[1]!);
  return names.filter((name) => /^\w+$/.test(name));
}

function isPython(path: string): boolean {
  return extensionOf(path) === 'py';
}

/** Drops each whose file another loads, unless they load each other. */
function notImported(runs: readonly ResolvedLaunch[]): ResolvedLaunch[] {
  const importers = new Map<string, string[]>();
  for (const { job, files } of runs) {
    for (const file of files) importers.set(file, [...(importers.get(file) ?? []), job.launcher.file]);
  }
  // Another main class in a file that a job uses is still a program of its own.
  const isProgram = ({ job }: ResolvedLaunch): boolean => job.launch.application?.mainClass !== undefined;
  return runs.filter(
    (run) =>
      isProgram(run) || (importers.get(run.job.launcher.file) ?? []).every((importer) => run.files.has(importer)),
  );
}
