import type { Location } from '../../repo/location';
import { folderOf, joinWithin, nameOf } from '../../repo/paths';
import type { Repo } from '../../repo/repo';
import { usedAt } from '../../values/origin';
import { known } from '../../values/text';
import { get, getText, itemsOf } from '../../values/tree';
import type { Text, Value } from '../../values/value';
import { readYaml } from '../../values/yaml';
import type { Scan } from '../scan';
import { chartsOf, documentOf } from './chart';
import { Dict } from './data';
import type { Release } from './release';
import { layered, nested, valuesFrom } from './values';

/** A release that a file declares, and the values files that it uses. */
export interface Deployment extends Release {
  readonly files: readonly string[];
}

/** A chart's folder, and each layer of values as a file's path or as data. */
interface Declared {
  readonly folder?: string;
  readonly layers: readonly (string | Dict | undefined)[];
  readonly at: Location;
  readonly label?: string;
  readonly name?: Value;
  readonly namespace?: Value;
}

const DECLARES_RELEASE = /^(kind: *["']?(Application|HelmRelease)\b|releases:)/m;

/** The releases of Argo CD applications, Flux `HelmRelease`s and helmfiles whose charts and values are all here. */
export function deploymentsOf(scan: Scan): Deployment[] {
  const { repo } = scan;
  return [...scan.candidates(repo.withExtension('yaml', 'yml'), DECLARES_RELEASE)].flatMap((source) => {
    try {
      return readYaml(source)
        .flatMap((document) => [...ofArgoCd(repo, document), ...ofFlux(repo, document), ...ofHelmfile(repo, document)])
        .flatMap((declared) => resolve(repo, declared) ?? []);
    } catch {
      // It is a template itself, or damaged: the chart's values files still stand for its environments.
      return [];
    }
  });
}

function resolve(repo: Repo, { folder, layers, at, label, name, namespace }: Declared): Deployment | undefined {
  const chart = folder === undefined ? undefined : chartsOf(repo).get(folder);
  const isHere = (layer: string | Dict | undefined): layer is string | Dict =>
    typeof layer === 'string' ? repo.has(layer) : layer !== undefined;
  if (!chart || !layers.every(isHere)) return undefined;
  const values = layers.map((layer) =>
    typeof layer === 'string' ? valuesFrom(repo, documentOf(repo.read(layer))) : layer,
  );
  const fact = (value: Value | undefined): Text | undefined =>
    value?.kind === 'text' ? usedAt(value, value.at) : undefined;
  return {
    chart,
    values: values.reduce(layered, new Dict()),
    files: layers.filter((layer) => typeof layer === 'string'),
    caller: at,
    target: label,
    name: fact(name),
    namespace: fact(namespace),
  };
}

function ofArgoCd(repo: Repo, document: Value): Declared[] {
  if (getText(document, 'kind') !== 'Application') return [];
  const spec = get(document, 'spec');
  return [get(spec, 'source') ?? [], itemsOf(get(spec, 'sources'))].flat().flatMap((source) => {
    const [path, helm] = [getText(source, 'path'), get(source, 'helm')];
    const folder = path === undefined ? undefined : joinWithin('', path);
    if (folder === undefined) return [];
    const files = itemsOf(get(helm, 'valueFiles')).map((item) => {
      const fromRoot = /^(?:\$\w+)?\/(.*)/.exec(known(item) ?? '')?.[1];
      return fromRoot === undefined ? joinWithin(folder, known(item) ?? '') : joinWithin('', fromRoot);
    });
    const inline = get(helm, 'valuesObject') ?? get(helm, 'values');
    return {
      folder,
      layers: [
        ...files,
        valuesFrom(repo, inline?.kind === 'text' ? readYaml(inline)[0] : inline),
        ...itemsOf(get(helm, 'parameters')).map(setValue),
      ],
      at: source.at,
      label: getText(document, 'metadata', 'name'),
      name: get(helm, 'releaseName') ?? get(document, 'metadata', 'name'),
      namespace: get(spec, 'destination', 'namespace'),
    };
  });
}

function ofFlux(repo: Repo, document: Value): Declared[] {
  const spec = get(document, 'spec');
  const chart = get(spec, 'chart', 'spec');
  if (getText(document, 'kind') !== 'HelmRelease' || getText(chart, 'sourceRef', 'kind') !== 'GitRepository') return [];
  // Values from the cluster, or from an overlay's patch, would change what it renders.
  if (get(spec, 'valuesFrom') || nameOf(folderOf(document.at.file)) === 'base') return [];
  const files = itemsOf(get(chart, 'valuesFiles')).map((item) => joinWithin('', known(item) ?? ''));
  return [
    {
      folder: joinWithin('', getText(chart, 'chart') ?? '/'),
      layers: [...files, valuesFrom(repo, get(spec, 'values'))],
      at: document.at,
      label: getText(document, 'metadata', 'name'),
      name: get(spec, 'releaseName'),
      namespace: get(spec, 'targetNamespace') ?? get(document, 'metadata', 'namespace'),
    },
  ];
}

function ofHelmfile(repo: Repo, document: Value): Declared[] {
  const here = folderOf(document.at.file);
  if (!document.at.file.includes('helmfile') || repo.read(document.at.file).text.includes('{{')) return [];
  return itemsOf(get(document, 'releases')).map((release) => ({
    folder: joinWithin(here, getText(release, 'chart') ?? '/'),
    layers: [
      ...itemsOf(get(release, 'values')).map((item) => {
        if (item.kind === 'map') return valuesFrom(repo, item);
        return /\.ya?ml$/.test(known(item) ?? '') ? joinWithin(here, known(item)!) : undefined;
      }),
      ...itemsOf(get(release, 'set')).map(setValue),
    ],
    at: release.at,
    label: getText(release, 'name'),
    name: get(release, 'name'),
    namespace: get(release, 'namespace'),
  }));
}

/** One `--set`, which unlike a values file keeps whole numbers whole. Lists are not followed. */
function setValue(parameter: Value): Dict | undefined {
  const [path, value] = [getText(parameter, 'name'), get(parameter, 'value')];
  const content = known(value);
  if (!path || path.includes('[') || value?.kind !== 'text' || content === undefined || /^[{$]/.test(content))
    return undefined;
  const isTyped = getText(parameter, 'forceString') !== 'true';
  const type =
    isTyped && /^(true|false)$/.test(content)
      ? 'boolean'
      : isTyped && /^(0|-?[1-9]\d*)$/.test(content)
        ? 'number'
        : 'string';
  const keys = path.split(/(?<!\\)\./).map((key) => key.replaceAll('\\.', '.'));
  return nested(keys, usedAt({ ...value, type }, value.at), value.at);
}
