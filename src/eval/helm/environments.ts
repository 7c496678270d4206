import { oncePer } from '../../repo/collections';
import { folderOf, foldersAbove, isInside, nameOf, stemOf } from '../../repo/paths';
import type { Repo } from '../../repo/repo';
import { entriesOf, get, getText } from '../../values/tree';
import type { Value } from '../../values/value';
import type { Scan } from '../scan';
import { chartsOf, dependenciesOf, documentOf, metadataOf, pathIn, templatesOf, type Chart } from './chart';
import { Dict } from './data';
import type { Release } from './release';
import { layered, valuesFrom } from './values';

const NAMED_VALUES = /(^|[-._])values([-._]|$)/;
const FOLDER_OF_VALUES = /(^|\/)([\w.]+[-_])?(values|envs?|environments?|overrides|stages)\//;
const NO_ENVIRONMENT =
  /(^|\/)(templates|charts|crds|ci|tests?)\/|(^|\/)(Chart|requirements)\.yaml$|secret|schema|[-._](example|sample)\./;
const SHARED = /^(common|base|shared|defaults?|globals?)$/;

const likelyValuesFiles = oncePer((repo: Repo) =>
  repo.withExtension('yaml', 'yml').filter((path) => NAMED_VALUES.test(stemOf(path)) || FOLDER_OF_VALUES.test(path)),
);

/** One release for each values file that is meant for the chart, but for those in `used`. */
export function environmentsOf(scan: Scan, chart: Chart, used: ReadonlySet<string>): Release[] {
  const { repo } = scan;
  const templates = templatesOf(chart)
    .map((file) => repo.tryRead(pathIn(chart, file))?.text)
    .join('\n');
  const isRead = keysReadBy(repo, chart, templates);
  const inside = chart.files.filter((file) => isValuesFile(file, templates)).map((file) => pathIn(chart, file));
  const found = [...inside, ...valuesFilesNear(repo, chart)].flatMap((path) => {
    const isCertain = isInside(path, chart.folder) && NAMED_VALUES.test(stemOf(path));
    const document = scan.mayLaunch(path) ? readValuesFile(scan, path, isCertain) : undefined;
    const keys = entriesOf(document).map(({ key }) => key);
    const fits = isCertain
      ? document !== undefined
      : !get(document, 'apiVersion') && keys.filter(isRead).length > keys.length * 0.7;
    if (fits) scan.claim(path);
    return fits ? [{ path, label: labelOf(path, chart), values: valuesFrom(repo, document) }] : [];
  });
  const shared = found.filter(({ label }) => SHARED.test(label));
  const own = shared.length < found.length ? found.filter((file) => !shared.includes(file)) : found;
  const base = own === found ? new Dict() : shared.map(({ values }) => values).reduce(layered, new Dict());
  return own
    .filter(({ path }) => !used.has(path))
    .map(({ path, label, values }) => ({
      chart,
      values: layered(base, values),
      target: own.some((other) => other.path !== path && other.label === label) ? path : label,
    }));
}

function readValuesFile(scan: Scan, path: string, reportsDamage: boolean): Value | undefined {
  try {
    return documentOf(scan.repo.read(path));
  } catch {
    return reportsDamage ? scan.attempt(path, () => documentOf(scan.repo.read(path))) : undefined;
  }
}

/** A file that the templates name is data that they read with `.Files`. */
function isValuesFile(file: string, templates: string): boolean {
  if (!/\.ya?ml$/.test(file) || file === 'values.yaml' || NO_ENVIRONMENT.test(file)) return false;
  if (templates.includes(`"${file.includes('/') ? `${file.split('/')[0]}/` : file}`)) return false;
  return !file.includes('/') || NAMED_VALUES.test(stemOf(file)) || FOLDER_OF_VALUES.test(file);
}

/** Values files outside every chart belong to the one that their path names, else to the only one near them. */
function valuesFilesNear(repo: Repo, chart: Chart): string[] {
  const charts = chartsOf(repo);
  const names = [nameOf(chart.folder), getText(metadataOf(repo, chart), 'name')];
  const outermost = [...charts.keys()].filter(
    (folder) => !foldersAbove(folder).some((above) => above !== folder && charts.has(above)),
  );
  return likelyValuesFiles(repo).filter((path) => {
    const folders = foldersAbove(path);
    if (folders.some((folder) => charts.has(folder)) || /secret/.test(path)) return false;
    const meeting = folders.find((folder) => outermost.some((other) => isInside(other, folder)));
    const words = `/${path.slice(folders.find((folder) => isInside(chart.folder, folder))!.length)}`;
    if (
      names.some(
        (name) => name && !/^(charts?|helm|spark)$/.test(name) && words.split(/[/.]|[-_]?values[-_]?/).includes(name),
      )
    )
      return true;
    return (
      meeting !== undefined &&
      outermost.every((other) => other === chart.folder || !isInside(other, meeting)) &&
      isInside(chart.folder, meeting)
    );
  });
}

function keysReadBy(repo: Repo, chart: Chart, templates: string): (key: string) => boolean {
  const defaults = repo.tryRead(pathIn(chart, 'values.yaml'));
  const keys = new Set([
    'global',
    ...entriesOf(defaults && documentOf(defaults)).map(({ key }) => key),
    ...dependenciesOf(repo, chart).map(({ name }) => name),
    ...[...templates.matchAll(/\.Values\.(\w+)/g)].map(([, key]) => key),
  ]);
  return (key) => keys.has(key);
}

/** `prod` of `values-prod.yaml`, `envs/prod.yaml` and `envs/prod/values.yaml`. */
function labelOf(path: string, chart: Chart): string {
  const label = stemOf(path).replace(/^values[-._]?|[-._]values$/, '');
  return label && label !== nameOf(chart.folder) ? label : nameOf(folderOf(path)) || stemOf(path);
}
