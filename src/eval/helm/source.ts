import type { Repo } from '../../repo/repo';
import { inputOf } from '../../values/input';
import { getText } from '../../values/tree';
import type { Value } from '../../values/value';
import type { Document } from '../evidence';
import type { Scan } from '../scan';
import { readRendered } from '../templated/rendered';
import { chartsOf, dependenciesOf, metadataOf, pathIn, templatesOf, type Chart } from './chart';
import { Dict } from './data';
import { deploymentsOf } from './deployments';
import { environmentsOf } from './environments';
import { renderRelease, type Release, type RenderedFile } from './release';

const MAY_MATTER = /spark/i;
const LOOKS_LIKE_JOB = /^kind: *["']?(Scheduled)?SparkApplication\b|spark-submit/m;
const DOCUMENT_BREAK = /^---(?=\s|$)/gm;

/** The documents that the repository's charts render, once for each environment. */
export function* helmDocuments(scan: Scan): Generator<Document> {
  const charts = [...chartsOf(scan.repo).values()];
  for (const chart of charts) {
    for (const file of [...templatesOf(chart), 'values.yaml']) scan.claim(pathIn(chart, file));
  }
  for (const release of releasesOf(scan, charts)) yield* releaseDocuments(scan, release);
}

export function* releaseDocuments(scan: Scan, release: Release): Generator<Document> {
  const files = scan.attempt(pathIn(release.chart, 'Chart.yaml'), () => renderRelease(scan, release)) ?? [];
  for (const file of files.filter(({ path }) => scan.mayLaunch(path))) {
    const callers = [...(release.caller ? [release.caller] : []), ...file.through];
    for (const value of documentsOf(scan, file)) {
      const own = value.at.file === file.path ? [value.at] : [file.output.at, value.at];
      yield { kind: 'document', value, chain: [...callers, ...own], target: release.target };
    }
  }
}

function releasesOf(scan: Scan, charts: readonly Chart[]): Release[] {
  const { repo } = scan;
  const subcharts = new Map(charts.map((chart) => [chart, subchartsOf(repo, chart)]));
  const relevant = new Set(charts.filter((chart) => mentionsSpark(repo, chart)));
  // A set's iterator also visits what is added on the way.
  for (const chart of relevant) for (const [parent, used] of subcharts) if (used.includes(chart)) relevant.add(parent);
  if (relevant.size === 0) return [];
  const usedByOthers = new Set(
    [...subcharts].flatMap(([parent, used]) => used.filter((chart) => !subcharts.get(chart)!.includes(parent))),
  );
  const deployments = deploymentsOf(scan);
  const usedFiles = new Set(deployments.flatMap(({ files }) => files));
  return [...relevant].flatMap((chart) => {
    const path = pathIn(chart, 'Chart.yaml');
    const find = (): Release[] => {
      if (!scan.mayLaunch(path) || getText(metadataOf(repo, chart), 'type') === 'library') return [];
      const releases = [
        ...deployments.filter((deployment) => deployment.chart === chart),
        ...environmentsOf(scan, chart, usedFiles),
      ];
      return releases.length > 0 || usedByOthers.has(chart) ? releases : [{ chart, values: new Dict() }];
    };
    return scan.attempt(path, find) ?? [];
  });
}

function subchartsOf(repo: Repo, chart: Chart): Chart[] {
  try {
    return dependenciesOf(repo, chart).map((dependency) => dependency.chart);
  } catch {
    // Reported when the chart is rendered, if it matters.
    return [];
  }
}

function mentionsSpark(repo: Repo, chart: Chart): boolean {
  return chart.files.some(
    (file) =>
      /^templates\/|\.(ya?ml|tpl)$/.test(file) && MAY_MATTER.test(repo.tryRead(pathIn(chart, file))?.text ?? ''),
  );
}

/** Each document is parsed alone, so that one which holes have damaged hides no other. */
function documentsOf(scan: Scan, { path, output }: RenderedFile): Value[] {
  const input = inputOf(output);
  const breaks = [...input.text.matchAll(DOCUMENT_BREAK)].map(({ index }) => index);
  return [-3, ...breaks].flatMap((start, index) => {
    const end = breaks[index] ?? input.text.length;
    const content = input.text.slice(start + 3, end);
    if (!MAY_MATTER.test(content)) return [];
    const read = (): Value[] => readRendered(input.slice(start + 3, end));
    if (LOOKS_LIKE_JOB.test(content)) return scan.attempt(path, read) ?? [];
    try {
      return read();
    } catch {
      return [];
    }
  });
}
